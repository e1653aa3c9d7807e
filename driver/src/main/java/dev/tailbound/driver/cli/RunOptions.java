package dev.tailbound.driver.cli;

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
}
