package dev.tailbound.driver.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.common.study.Keyword;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.journal.Journal;
import dev.tailbound.driver.json.Json;
import dev.tailbound.driver.run.RunFolder;
import dev.tailbound.driver.run.StudySource;
import dev.tailbound.driver.run.Sweep;
import dev.tailbound.driver.run.Trace;
import dev.tailbound.driver.spark.Cluster;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tailbound run}. */
@Command(name = "run", description = "Run a study. The same command again resumes it.")
final class RunCommand extends Action {
    @Mixin
    private StudyOptions options = new StudyOptions();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The run folder: a path or a Hadoop URI. Default: runs/<name>.")
    private @Nullable String out;

    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "The Spark master. Default: spark-submit's, or local[*].")
    private @Nullable String master;

    @Option(
            names = "--sweep",
            paramLabel = "c=1,2,3",
            description = "Run for each value of a constant, or for first:last:step, and write sweep.csv.")
    private @Nullable String sweepValues;

    RunCommand(Console console) {
        super(console);
    }

    @Override
    int perform() {
        StudySource source = options.source();
        Study study = source.checked();
        Sweep sweep = sweepValues == null ? null : SweepOption.read(sweepValues, source);
        String place = out == null ? RunFolder.defaultPlace(study) : out;
        Thread onSignal = new Thread(() -> console.farewell(
                "Stopped. Every finished solve is stored in " + place + ", and the same command resumes."));
        Runtime.getRuntime().addShutdownHook(onSignal);
        try (Cluster cluster = Cluster.at(master, study.name());
                RunFolder folder = RunFolder.open(place, study, cluster)) {
            announce(study, folder.journal());
            Consumer<Trace.Step> progress = step -> console.progress(Summary.of(step));
            if (sweep != null) {
                JsonNode curve = sweep.run(folder, source, console::note, progress);
                console.result(options.json ? Json.text(curve) : Summary.ofSweep(curve, place));
                return curve.path("points").valueStream().anyMatch(point -> point.has("reason"))
                        ? Status.NOT_CONVERGED
                        : Status.DONE;
            }
            JsonNode result = folder.run(source, study, "", progress);
            if (options.json) {
                result.path("warnings").forEach(warning -> console.note("warning: " + warning.asText()));
            }
            console.result(options.json ? Json.text(result) : Summary.of(result, place));
            return result.has("reason") ? Status.NOT_CONVERGED : Status.DONE;
        } finally {
            withdraw(onSignal);
        }
    }

    private void announce(Study study, Journal journal) {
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
