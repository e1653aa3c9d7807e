package dev.tailbound.driver.cli;

import dev.tailbound.driver.run.StudySource;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of every command that reads a study. */
final class StudyOptions {
    @Parameters(index = "0", paramLabel = "STUDY", description = "The study file: a path or a Hadoop URI.")
    String place = "";

    @Option(
            names = "--set",
            paramLabel = "key.path=value",
            description = "Replace or add one node of the study. The value is YAML. Repeatable.")
    List<String> settings = new ArrayList<>();

    @Option(names = "--json", description = "Print the result as JSON, alone on standard output.")
    boolean json;

    StudySource source() {
        return StudySource.at(place, settings);
    }
}
