package dev.tailbound.driver.cli;

import dev.tailbound.driver.run.StudySource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code tailbound run}. */
@Command(name = "run", description = "Run a study. The same command again resumes it.")
final class RunCommand extends Action {
    @Mixin
    private StudyOptions study = new StudyOptions();

    @Mixin
    private RunOptions run = new RunOptions();

    RunCommand(Console console) {
        super(console);
    }

    @Override
    int perform() {
        return perform(study.source());
    }

    int perform(StudySource source) {
        return new Run(run, study.json).perform(source, console);
    }
}
