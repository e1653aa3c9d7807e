package dev.tailbound.driver;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailbound.driver.output.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** One of the project's scripts as a real process, with its output in files. */
public final class Launched implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(8);

    private final Process process;
    private final Path out;
    private final Path err;

    /** Starts a command in {@code directory}. Its first word is a path from the project's root, or an absolute one. */
    public Launched(Path directory, Map<String, String> environment, Object... command) throws IOException {
        List<String> words =
                new ArrayList<>(Stream.of(command).map(Object::toString).toList());
        words.set(0, Studies.ROOT.resolve(words.get(0)).toString());
        out = Files.createTempFile(directory, "out", ".txt");
        err = Files.createTempFile(directory, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(words)
                .directory(directory.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().putAll(environment);
        process = builder.start();
    }

    public static Path example(String name) {
        return Studies.ROOT.resolve("examples/" + name + ".yaml");
    }

    /** A program that the test needs. Without it the test is skipped, but in CI it fails. */
    public static Path required(String program) {
        Optional<Path> found = Stream.of(System.getenv("PATH").split(":"))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .findFirst();
        return need(found, program);
    }

    /** A folder that {@code scripts/install-test-programs} makes. The same holds for it. */
    public static Path installed(String name) {
        Map<String, String> environment = System.getenv();
        String cache = environment.getOrDefault("XDG_CACHE_HOME", environment.get("HOME") + "/.cache");
        return need(
                Optional.of(Path.of(
                                environment.getOrDefault("TAILBOUND_TEST_PROGRAMS", cache + "/tailbound/test-programs"),
                                name))
                        .filter(Files::isDirectory),
                name);
    }

    /** The home of a stock Spark, such as 3.5. */
    public static Path spark(String release) throws IOException {
        try (Stream<Path> files = Files.find(
                installed("spark-" + release), 6, (path, kind) -> path.endsWith("pyspark/bin/spark-submit"))) {
            return files.findFirst().orElseThrow().getParent().getParent();
        }
    }

    private static Path need(Optional<Path> found, String name) {
        if (System.getenv("CI") == null) {
            Assumptions.assumeTrue(found.isPresent(), name + " is not installed");
        }
        return found.orElseThrow(() -> new AssertionError("CI must install " + name));
    }

    /** A result without what may differ between two runs that give the same answer. */
    public static JsonNode answer(JsonNode result) {
        return result.<ObjectNode>deepCopy().without(List.of("seconds", "reused_calls", "kernel"));
    }

    public Process process() {
        return process;
    }

    /** Waits, while the process lives, for something that it should bring about. */
    public Launched await(Callable<Boolean> condition) throws Exception {
        for (Instant end = Instant.now().plus(PATIENCE); !condition.call(); Thread.sleep(20)) {
            assertThat(process.isAlive() && Instant.now().isBefore(end))
                    .as("%s: %s%s", process, out(), err())
                    .isTrue();
        }
        return this;
    }

    public Launched ends(int status) throws Exception {
        try (this) {
            assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .as("ended: %s", err())
                    .isTrue();
            assertThat(process.exitValue()).as("%s%s", out(), err()).isEqualTo(status);
            return this;
        }
    }

    /** The result of a run that converges. */
    public JsonNode result() throws Exception {
        return Json.MAPPER.readTree(ends(0).out());
    }

    public String out() throws IOException {
        return Files.readString(out);
    }

    public String err() throws IOException {
        return Files.readString(err);
    }

    @Override
    public void close() {
        if (process.isAlive()) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }
}
