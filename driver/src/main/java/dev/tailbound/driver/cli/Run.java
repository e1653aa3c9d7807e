package dev.tailbound.driver.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.common.keyword.Keyword;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.execution.solve.Trace;
import dev.tailbound.driver.execution.spark.Cluster;
import dev.tailbound.driver.output.json.Json;
import dev.tailbound.driver.run.RunFolder;
import dev.tailbound.driver.run.StudySource;
import dev.tailbound.driver.run.Sweep;
import dev.tailbound.driver.storage.journal.Journal;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** What is asked of a run, beyond its study. */
record Run(RunOptions options, boolean json) {
    /** Runs the study in this process, and returns the exit status. */
    int perform(StudySource source, Console console) {
        Study study = source.checked();
        Sweep values = options.sweep == null ? null : SweepOption.read(options.sweep, source);
        String place = options.out == null ? RunFolder.defaultPlace(study) : options.out;
        Thread onSignal = new Thread(() -> console.farewell(
                "Stopped. Every finished solve is stored in " + place + ", and the same command resumes."));
        Runtime.getRuntime().addShutdownHook(onSignal);
        try (Cluster cluster = Cluster.at(options.master, study.name());
                RunFolder folder = RunFolder.open(place, study, cluster)) {
            announce(study, folder, console);
            Consumer<Trace.Step> progress = step -> console.progress(Summary.of(step));
            JsonNode result = values == null
                    ? folder.run(source, study, "", options.warmStart, progress)
                    : values.run(folder, source, options.warmStart, console::note, progress);
            if (json) {
                result.path("warnings").forEach(warning -> console.note("warning: " + warning.asText()));
                console.result(Json.text(result));
            } else {
                console.result(values == null ? Summary.of(result, place) : Summary.ofSweep(result, place));
            }
            boolean unconverged =
                    result.has("reason") || result.path("points").valueStream().anyMatch(point -> point.has("reason"));
            return unconverged ? Status.NOT_CONVERGED : Status.DONE;
        } finally {
            withdraw(onSignal);
        }
    }

    private static void announce(Study study, RunFolder folder, Console console) {
        Journal journal = folder.journal();
        console.note(
                "Running " + study.name() + " by " + Keyword.of(study.method().type())
                        + (journal.size() > 0 ? ", with " + journal.size() + " solves in the journal" : ""));
        folder.notices(study).forEach(notice -> console.note("warning: " + notice));
    }

    private static void withdraw(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The signal's exit status stands, and the job's failure is only its consequence.
            while (true) {
                LockSupport.park();
            }
        }
    }
}
