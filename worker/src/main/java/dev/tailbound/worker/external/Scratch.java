package dev.tailbound.worker.external;

import dev.tailbound.common.fault.CrashException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A temporary directory for one attempt: the program works in {@code work/}, and its logs lie beside that. */
final class Scratch implements AutoCloseable {
    private static final int KEPT_TAIL = 128 << 10;
    private static final int KEPT_INPUT = 16 << 20;
    private static final int KEPT_FILES = 20;

    private final Path root;

    private Scratch(Path root) {
        this.root = root;
    }

    static Scratch with(Map<String, byte[]> inputs) throws IOException {
        Scratch scratch =
                new Scratch(Files.createTempDirectory("tailbound-solve-").toAbsolutePath());
        try {
            Files.createDirectory(scratch.work());
            for (Map.Entry<String, byte[]> input : inputs.entrySet()) {
                Path file = scratch.work().resolve(input.getKey());
                Files.createDirectories(file.resolveSibling(""));
                Files.write(file, input.getValue());
                // No file system is asked for a file's mode, and any input may be the program.
                file.toFile().setExecutable(true);
            }
            return scratch;
        } catch (IOException e) {
            scratch.close();
            throw e;
        }
    }

    Path work() {
        return root.resolve("work");
    }

    /** A file of the program's, or the log that {@code stdout} or {@code stderr} names. */
    Path file(String name) {
        return name.equals("stdout") || name.equals("stderr") ? root.resolve(name) : work().resolve(name);
    }

    /** The inputs, the ends of the logs and of what the program wrote, and a script that repeats the attempt. */
    Map<String, byte[]> evidence(List<String> command, Map<String, byte[]> inputs) throws IOException {
        Map<String, byte[]> evidence = new LinkedHashMap<>();
        StringBuilder script = new StringBuilder("#!/bin/sh\ncd \"$(dirname \"$0\")\" || exit\n");
        inputs.forEach((name, content) -> {
            if (content.length > KEPT_INPUT) {
                script.append("echo ")
                        .append(Shell.quote(name + " was too large to keep; copy it here"))
                        .append(" >&2\n");
            } else {
                evidence.put(name, content);
                script.append("chmod +x ").append(Shell.quote("./" + name)).append('\n');
            }
        });
        script.append(command.stream().map(Shell::quote).collect(Collectors.joining(" ", "exec ", " </dev/null\n")));
        evidence.put(CrashException.RERUN, script.toString().getBytes(StandardCharsets.UTF_8));
        for (String log : List.of("stdout", "stderr")) {
            evidence.put(log + ".log", tail(file(log), KEPT_TAIL));
        }
        try (Stream<Path> files = Files.isDirectory(work()) ? Files.list(work()) : Stream.empty()) {
            for (Path file : files.filter(Files::isRegularFile)
                    .filter(file -> !inputs.containsKey(String.valueOf(file.getFileName())))
                    .sorted()
                    .limit(KEPT_FILES)
                    .toList()) {
                evidence.put("written/" + file.getFileName(), tail(file, KEPT_TAIL));
            }
        }
        return evidence;
    }

    static byte[] tail(Path file, int most) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(Math.max(0, Files.size(file) - most));
            return in.readNBytes(most);
        }
    }

    /** What cannot be removed is left, since the solve itself is done. */
    @Override
    public void close() {
        remove(root.toFile());
    }

    private static void remove(File file) {
        File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        if (children != null) {
            Arrays.stream(children).forEach(Scratch::remove);
        }
        file.delete();
    }
}
