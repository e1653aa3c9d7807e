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
import org.jspecify.annotations.Nullable;

/**
 * What is asked of a run, beyond its study.
 *
 * @param out null for the default folder
 * @param sweep the text of {@code --sweep}, if it was given
 */
record Run(@Nullable String out, @Nullable String sweep, boolean json) {
    /** Runs the study in this process, and returns the exit status. */
    int perform(StudySource source, @Nullable String master, Console console) {
        Study study = source.checked();
        Sweep values = sweep == null ? null : SweepOption.read(sweep, source);
        String place = out == null ? RunFolder.defaultPlace(study) : out;
        Thread onSignal = new Thread(() -> console.farewell(
                "Stopped. Every finished solve is stored in " + place + ", and the same command resumes."));
        Runtime.getRuntime().addShutdownHook(onSignal);
        try (Cluster cluster = Cluster.at(master, study.name());
                RunFolder folder = RunFolder.open(place, study, cluster)) {
            announce(study, folder.journal(), console);
            Consumer<Trace.Step> progress = step -> console.progress(Summary.of(step));
            JsonNode result = values == null
                    ? folder.run(source, study, "", progress)
                    : values.run(folder, source, console::note, progress);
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

    private static void announce(Study study, Journal journal, Console console) {
        console.note(
                "Running " + study.name() + " by " + Keyword.of(study.method().type())
                        + (journal.size() > 0 ? ", with " + journal.size() + " solves in the journal" : ""));
        if (journal.damagedLines() > 0) {
            console.note("warning: " + journal.damagedLines()
                    + " lines of the journal are damaged; their solves are repeated");
        }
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
