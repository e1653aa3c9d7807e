package dev.tailbound.driver.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.common.keyword.Keyword;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.execution.cluster.Cluster;
import dev.tailbound.driver.execution.cluster.LocalThreads;
import dev.tailbound.driver.execution.solve.Trace;
import dev.tailbound.driver.execution.spark.SparkCluster;
import dev.tailbound.driver.output.json.Json;
import dev.tailbound.driver.run.RunFolder;
import dev.tailbound.driver.run.RunListener;
import dev.tailbound.driver.run.RunSettings;
import dev.tailbound.driver.run.StudySource;
import dev.tailbound.driver.run.Sweep;
import dev.tailbound.driver.run.TimeLimit;
import dev.tailbound.driver.storage.journal.Journal;
import dev.tailbound.driver.storage.store.Store;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;

/** What is asked of a run, beyond its study. */
record Run(RunOptions options, boolean json) {
    /** Runs the study in this process, and returns the exit status. */
    int perform(StudySource source, Console console) {
        TimeLimit limit = options.timeLimit();
        Study study = source.checked();
        Sweep values = options.sweep == null ? null : SweepOption.read(options.sweep, source);
        String place = options.out == null ? RunFolder.defaultPlace(study) : options.out;
        AtomicReference<RunFolder> held = new AtomicReference<>();
        Thread onSignal = new Thread(() -> {
            console.farewell("Stopped. Every finished solve is stored in " + place + ", and the same command resumes.");
            Optional.ofNullable(held.get()).ifPresent(RunFolder::abandon);
        });
        RunListener listener = new RunListener() {
            @Override
            public void step(String label, Trace.Step step) {
                console.progress((label.isEmpty() ? "" : label + "  ") + Summary.of(step));
            }

            @Override
            public void note(String line) {
                console.note(line);
            }
        };
        Runtime.getRuntime().addShutdownHook(onSignal);
        try (Cluster cluster = cluster(study, place);
                RunFolder folder = RunFolder.open(place, study, cluster, listener)) {
            held.set(folder);
            announce(study, folder, console);
            JsonNode result = folder.run(source, study, values, new RunSettings(options.warmStart, limit, listener));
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

    /** Spark is started only if something asks for it: a master, one of its settings, or a folder that Hadoop must reach. */
    private Cluster cluster(Study study, String place) {
        return options.master == null && !SparkCluster.isConfigured() && Store.isLocal(place)
                ? new LocalThreads(Runtime.getRuntime().availableProcessors())
                : SparkCluster.at(options.master, study.name());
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
