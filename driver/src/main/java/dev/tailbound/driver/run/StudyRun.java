package dev.tailbound.driver.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailbound.common.result.Errors;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.method.MethodOptions;
import dev.tailbound.common.study.method.MethodSpec;
import dev.tailbound.driver.concurrent.Waiting;
import dev.tailbound.driver.execution.solve.Dispatcher;
import dev.tailbound.driver.execution.solve.Ledger;
import dev.tailbound.driver.execution.solve.StudySolver;
import dev.tailbound.driver.execution.solve.Trace;
import dev.tailbound.driver.execution.solve.Utilisation;
import dev.tailbound.driver.execution.solve.WarmStart;
import dev.tailbound.driver.execution.solve.Workers;
import dev.tailbound.driver.output.json.Json;
import dev.tailbound.driver.output.report.ReportDetails;
import dev.tailbound.driver.output.result.EvaluationsCsv;
import dev.tailbound.driver.output.result.ResultJson;
import dev.tailbound.driver.reliability.Methods;
import dev.tailbound.driver.reliability.data.ParameterUncertainty;
import dev.tailbound.driver.reliability.data.PartialFactors;
import dev.tailbound.driver.service.Services;
import dev.tailbound.driver.storage.format.DetailsFormat;
import dev.tailbound.driver.storage.format.ResultFormat;
import dev.tailbound.driver.storage.format.WarmStartFormat;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** One study in a folder, from its first solve to its stored result. The method has a thread of its own, so it can be timed out. */
final class StudyRun {
    /** A solve is slow if the overhead of a Spark job is nothing beside it. */
    private static final double SLOW_SECONDS = 1;

    private final RunFolder folder;
    private final StudySource source;
    private final String label;
    private final RunSettings settings;
    private final Study study;
    private boolean advised;

    /** {@code label} names the value of a sweep, and its subfolder; else it is empty. */
    StudyRun(RunFolder folder, StudySource source, Study given, String label, RunSettings settings) {
        this.folder = folder;
        this.source = source;
        this.label = label;
        this.settings = settings;

        study = given.method().hasAutomaticBatch()
                ? source.with("method.batch=" + folder.automaticBatch()).read()
                : given;
    }

    static Estimate estimate(Study study, StudySolver solver, Services services, Trace trace) {
        return solver.crashes()
                .counting(() -> PartialFactors.addTo(
                        ParameterUncertainty.addTo(Methods.run(study, services), study, trace.surrogate()), study));
    }

    /** {@code begun} is called once the run has asked for its first solves. */
    ObjectNode run(Runnable begun) {
        WarmStart warmStart = new WarmStart(
                folder.store(),
                folder.journal(),
                study,
                WarmStartFormat.file(source.text(), source.settings()),
                settings.warmStart());
        try (Workers workers = study.model() == null ? null : folder.cluster().workers(study.model())) {
            try {
                return run(workers, warmStart, begun);
            } catch (WarmStart.ReplayFailed e) {
                return run(workers, warmStart, begun);
            }
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback throws nothing.
    private ObjectNode run(@Nullable Workers workers, WarmStart warmStart, Runnable begun) {
        long start = System.nanoTime();
        Dispatcher dispatcher = workers == null ? null : folder.dispatcher(study, workers);
        Utilisation use = dispatcher == null ? new Utilisation() : dispatcher.utilisation();
        (dispatcher == null ? CompletableFuture.completedFuture(true) : dispatcher.begun()).thenRun(begun);
        StudySolver solver = new StudySolver(study, dispatcher, warmStart);
        Ledger ledger = solver.ledger();
        Trace trace = new Trace(ledger, step -> {
            settings.listener().step(label, step);
            advise(use);
        });
        folder.heartbeat().follow(label, () -> progress(ledger, use, trace));
        Services services = new Services(solver, trace.timing(folder.cluster().passes()), trace);
        FutureTask<Estimate> method = new FutureTask<>(() -> estimate(study, solver, services, trace));
        Optional<Estimate> finished;
        try (dispatcher) {
            if (!settings.timeLimit().left().isNegative()) {
                Waiting.daemons("method").newThread(method).start();
            }
            finished = Waiting.within(method, settings.timeLimit().left()).map(Waiting.Done::value);
        } finally {
            trace.stop();
            method.cancel(true);
        }
        if (finished.isPresent()) {
            folder.cluster().confirm();
        } else {
            folder.ranOutOfTime();
        }
        Integer batch = study.method().batch();
        Estimate estimate = finished.map(whole -> whole.with(warmStart.warnings(), List.of()))
                .orElseGet(() -> soFar(trace))
                .with(folder.warnings(), batch == null ? List.of() : List.of(new Finding.Batch(batch)));
        ObjectNode result = ResultJson.of(study, estimate, ledger, trace, (System.nanoTime() - start) / 1e9);
        store(result, estimate, ledger, trace, finished.isPresent());
        return result;
    }

    private void store(ObjectNode result, Estimate estimate, Ledger ledger, Trace trace, boolean withPicture) {
        String prefix = label.isEmpty() ? "" : label + "/";
        folder.write(prefix + "evaluations.csv", EvaluationsCsv.of(study, ledger));
        folder.write(prefix + ResultFormat.FILE, Json.bytes(result));
        Heartbeat.Progress last =
                new Heartbeat.Progress(result.path("model_calls").asLong(), estimate.pf(), estimate.interval());
        folder.heartbeat().follow(label, () -> last);
        // The picture of the mesh takes one more solve.
        ObjectNode details =
                ReportDetails.of(source.text(), source.settings(), study, estimate, ledger, trace, withPicture);
        folder.write(prefix + DetailsFormat.FILE, details.toString().getBytes(StandardCharsets.UTF_8));
        folder.report(prefix);
    }

    private Heartbeat.Progress progress(Ledger ledger, Utilisation use, Trace trace) {
        Trace.Step step = trace.latest().orElse(null);
        long calls = Math.max(ledger.calls(), ledger.reusedCalls() + use.solves());
        return step == null
                ? new Heartbeat.Progress(calls, null, null)
                : new Heartbeat.Progress(calls > 0 ? calls : step.population(), step.pf(), step.interval());
    }

    /** The last step's estimate, which has passed none of the method's final checks. */
    private Estimate soFar(Trace trace) {
        String reason = "the time limit of " + settings.timeLimit().text() + " was reached; the same command resumes";
        return trace.latest()
                .map(step -> new Estimate(
                        step.pf(),
                        Double.NaN,
                        step.interval(),
                        new Errors(null, null, null),
                        study.plainMeshError(),
                        step.population(),
                        trace.steps().get(0).calls() == 0 && study.model() == null ? step.population() : 0,
                        reason,
                        List.of(),
                        List.of()))
                .orElse(Estimate.unknown(study.plainMeshError(), 0, reason));
    }

    /** Says once that a larger batch would use idle slots. The values of a sweep fill them instead. */
    private void advise(Utilisation use) {
        MethodSpec method = study.method();
        if (advised
                || !label.isEmpty()
                || use.meanSeconds() < SLOW_SECONDS
                || method.batch() != null
                || !MethodOptions.uses(method.type(), "batch")) {
            return;
        }
        int slots = folder.cluster().slotsNow();
        if (use.meanRunning() < 0.5 * slots) {
            advised = true;
            settings.listener()
                    .note(String.format(
                            Locale.ROOT,
                            "Solves take %.1f s each, and have left %.0f %% of the %d slots idle. 'batch: auto' under"
                                    + " 'method' keeps them busy",
                            use.meanSeconds(),
                            100 * (1 - use.meanRunning() / slots),
                            slots));
        }
    }
}
