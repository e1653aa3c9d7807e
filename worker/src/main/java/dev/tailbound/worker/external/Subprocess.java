package dev.tailbound.worker.external;

import dev.tailbound.common.fault.CrashException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs a program so that neither it nor its children outlive the attempt, or this JVM. */
final class Subprocess {
    /**
     * A watcher in the program's own process group waits on our pipe, and ends the group when that closes. The system
     * closes it however this JVM dies.
     */
    private static final String WATCHED =
            "exec 3<&0 </dev/null; (read -r _ <&3; kill -s KILL -- -$$) >/dev/null 2>&1 & exec \"$@\" 3<&-";

    /** A group of its own also keeps Ctrl-C from the program, whose death would pass for a crash. macOS has no setsid. */
    private static final List<String> NEW_GROUP = Stream.of("/usr/bin/setsid", "/bin/setsid")
            .filter(path -> Files.isExecutable(Path.of(path)))
            .limit(1)
            .toList();

    private static final int NOT_FOUND = 127;
    private static final int QUOTED_BYTES = 300;

    private Subprocess() {}

    /** Returns if the program ends in time with status 0, and else throws {@link CrashException}. */
    static void run(List<String> command, Scratch scratch, double timeout) throws IOException {
        Process process = inOwnGroup(WATCHED, command)
                .directory(scratch.work().toFile())
                .redirectOutput(scratch.file("stdout").toFile())
                .redirectError(scratch.file("stderr").toFile())
                .start();
        try {
            if (!process.waitFor((long) (timeout * 1e9), TimeUnit.NANOSECONDS)) {
                throw new CrashException("the command timed out after " + timeout + " s, and was killed");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the solve was interrupted");
        } finally {
            end(process);
        }
        int status = process.exitValue();
        if (status != 0) {
            String hint =
                    status == NOT_FOUND ? " (not found; list a program that lies beside the study under 'files')" : "";
            throw new CrashException("the command ended with exit status " + status + hint + lastWords(scratch));
        }
    }

    /** A shell script with the command as its arguments. */
    static ProcessBuilder inOwnGroup(String script, List<String> command) {
        return new ProcessBuilder(Stream.of(NEW_GROUP, List.of("/bin/sh", "-c", script, "sh"), command)
                .flatMap(List::stream)
                .toList());
    }

    /** Ends a process that has a watcher on its input, and all that it started. */
    static void end(Process process) throws IOException {
        List<ProcessHandle> children = process.descendants().toList();
        // The watcher goes first, since it reaches orphans too; the list reaches children that left the group.
        process.getOutputStream().close();
        process.onExit().completeOnTimeout(process, 1, TimeUnit.SECONDS).join();
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
    }

    static String lastWords(Scratch scratch) throws IOException {
        String text = new String(Scratch.tail(scratch.file("stderr"), QUOTED_BYTES), StandardCharsets.UTF_8).strip();
        return text.isEmpty()
                ? ""
                : ": " + text.substring(text.lastIndexOf('\n') + 1).replaceAll("\\p{Cntrl}", " ");
    }
}
