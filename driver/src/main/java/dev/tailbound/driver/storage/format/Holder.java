package dev.tailbound.driver.storage.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailbound.driver.output.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The process that holds a folder, as other processes can recognise it.
 *
 * @param machine the same for just those processes that can see each other
 * @param started when the process began, in milliseconds since 1970, which tells it from a later one with its id
 * @param application YARN's, if the process runs in one of its containers
 */
public record Holder(
        String host,
        String machine,
        long pid,
        long started,
        @Nullable String application) {
    private static final Pattern CONTAINER = Pattern.compile("container_(?:e\\d+_)?(\\d+_\\d+)_\\d+_\\d+");
    private static final String THIS_MACHINE = thisMachine();

    public static Holder self() {
        ProcessHandle self = ProcessHandle.current();
        return new Holder(
                firstLine("/proc/sys/kernel/hostname").orElse("another machine"),
                THIS_MACHINE,
                self.pid(),
                started(self),
                yarnApplication());
    }

    /** The application that this process belongs to, if YARN started it. */
    public static @Nullable String yarnApplication() {
        Matcher container = CONTAINER.matcher(System.getenv().getOrDefault("CONTAINER_ID", ""));
        return container.matches() ? container.group(1) : null;
    }

    /** Whether the process is alive; empty if it is on another machine. */
    public Optional<Boolean> isAlive() {
        // A process that has died is listed as a zombie until its parent notices.
        return !machine.equals(THIS_MACHINE)
                ? Optional.empty()
                : Optional.of(ProcessHandle.of(pid)
                        .filter(process -> Math.abs(started(process) - started) < 2000
                                && !firstLine("/proc/" + pid + "/stat")
                                        .orElse("")
                                        .matches(".*\\) Z .*"))
                        .isPresent());
    }

    ObjectNode write() {
        return Json.object()
                .put("host", host)
                .put("machine", machine)
                .put("pid", pid)
                .put("started", started)
                .put("application", application);
    }

    static Holder read(Stored json) {
        return new Holder(
                json.field("host").text(),
                json.field("machine").text(),
                (long) json.field("pid").number(),
                (long) json.field("started").number(),
                json.field("application").orNull(Stored::text));
    }

    private static long started(ProcessHandle process) {
        return process.info().startInstant().map(Instant::toEpochMilli).orElse(0L);
    }

    /** Linux names each boot and each container's set of processes. Elsewhere no other process is taken to be in sight. */
    private static String thisMachine() {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/random/boot_id")).strip() + " "
                    + Files.readSymbolicLink(Path.of("/proc/self/ns/pid"));
        } catch (IOException notLinux) {
            return UUID.randomUUID().toString();
        }
    }

    private static Optional<String> firstLine(String file) {
        try {
            return Files.readAllLines(Path.of(file)).stream().findFirst();
        } catch (IOException absent) {
            return Optional.empty();
        }
    }
}
