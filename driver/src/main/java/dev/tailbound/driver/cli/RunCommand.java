package dev.tailbound.driver.cli;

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
        return new Run(run.out, run.sweep, study.json).perform(study.source(), run.master, console);
    }
}
