package dev.tailbound.driver.cli;

import dev.tailbound.driver.run.TimeLimit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The arguments that {@code run} and {@code submit} share. */
final class RunOptions {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The run folder: a path or a Hadoop URI. Default: runs/<name>.")
    @Nullable
    String out;

    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "The Spark master. Default: spark-submit's, or local[*].")
    @Nullable
    String master;

    @Option(
            names = "--sweep",
            paramLabel = "c=1,2,3",
            description = "Run for each value of a constant, or for first:last:step, and write sweep.csv.")
    @Nullable
    String sweep;

    @Option(names = "--warm-start", description = "Let a surrogate begin with every stored solve that still applies.")
    boolean warmStart;

    @Option(
            names = "--time-limit",
            paramLabel = "90m",
            description = "Stop within this time, in s, m or h, with the interval so far. The same command resumes.")
    @Nullable
    String timeLimit;

    TimeLimit timeLimit() {
        return timeLimit == null ? TimeLimit.NONE : TimeLimit.parse(timeLimit, Main.commandStart());
    }

    /** These options for the driver's own command line, where the master is {@code spark-submit}'s. */
    List<String> forDriver(String place, boolean json) {
        List<String> options = new ArrayList<>(List.of("--out=" + place));
        Stream.ofNullable(sweep).forEach(values -> options.add("--sweep=" + values));
        Stream.ofNullable(timeLimit).forEach(limit -> options.add("--time-limit=" + limit));
        if (warmStart) {
            options.add("--warm-start");
        }
        if (json) {
            options.add("--json");
        }
        return options;
    }
}
