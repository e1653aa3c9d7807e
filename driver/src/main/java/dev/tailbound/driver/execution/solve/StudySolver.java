package dev.tailbound.driver.execution.solve;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.NoValueException;
import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.model.StoredSolve;
import dev.tailbound.common.study.CrashPolicy;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.service.Solver;
import dev.tailbound.driver.storage.format.JournalEntry;
import dev.tailbound.driver.storage.format.SolveKeys;
import dev.tailbound.driver.storage.journal.Journal;
import dev.tailbound.worker.solve.Outcome;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Answers requests from the journal where it can, and stores each new solve the moment that it finishes. */
public final class StudySolver implements Solver {
    /** For the ledger alone. */
    private static final Evaluation NO_VALUE = new Evaluation(LimitState.NO_MODEL, new Quantity(0, null), true);

    private record Answer(String key, Request request, Outcome outcome, boolean reused) {}

    private final Study study;
    private final @Nullable Workers workers;
    private final Journal journal;
    private final FailedSolveFiles evidence;
    private final CrashPolicy policy;
    private final SolveKeys keys;
    private final LimitState limitState;
    private final Ledger ledger = new Ledger();
    private final Crashes crashes;
    private final WarmStart warmStart;

    /** {@code workers} is null for a study without a model, which is evaluated in the calling thread. */
    public StudySolver(Study study, @Nullable Workers workers, Journal journal, FailedSolveFiles evidence) {
        this(study, workers, journal, evidence, WarmStart.off(study));
    }

    public StudySolver(
            Study study, @Nullable Workers workers, Journal journal, FailedSolveFiles evidence, WarmStart warmStart) {
        this.warmStart = warmStart;
        this.study = study;
        this.workers = workers;
        this.journal = journal;
        this.evidence = evidence;
        this.policy = study.model() == null ? CrashPolicy.STRICT : study.model().crashPolicy();
        this.keys = new SolveKeys(study);
        this.limitState = new LimitState(study);
        this.crashes = new Crashes(policy.onError());
    }

    /** Solves in the calling thread, and stores nothing. */
    public static StudySolver serial(Study study) {
        Workers workers = study.model() == null ? null : Workers.serial(study.model());
        return new StudySolver(study, workers, Journal.inMemory(), FailedSolveFiles.temporary());
    }

    public Ledger ledger() {
        return ledger;
    }

    public Crashes crashes() {
        return crashes;
    }

    @Override
    public List<Evaluation> evaluate(List<Request> batch) {
        List<Evaluation> evaluations = new ArrayList<>();
        for (Answer answer : answers(batch, false)) {
            Request request = answer.request();
            refuseFault(request, answer.outcome());
            Evaluation evaluation = answer.outcome() instanceof Outcome.Solved solved
                    ? crashes.observe(limitState.evaluate(request, solved.solution()))
                    : crashes.standIn(answer.key(), request, describe(request, (Outcome.Failed) answer.outcome()));
            ledger.add(answer.key(), new Ledger.Row(request, evaluation, answer.reused(), evaluation.crashed()));
            evaluations.add(evaluation);
        }
        return evaluations;
    }

    @Override
    public List<Optional<Evaluation>> attempt(List<Request> batch) {
        List<Optional<Evaluation>> evaluations = new ArrayList<>();
        for (Answer answer : answers(batch, true)) {
            Optional<Evaluation> evaluation = value(answer).map(crashes::observe);
            ledger.add(
                    answer.key(),
                    new Ledger.Row(
                            answer.request(), evaluation.orElse(NO_VALUE), answer.reused(), evaluation.isEmpty()));
            evaluations.add(evaluation);
        }
        return evaluations;
    }

    private Optional<Evaluation> value(Answer answer) {
        try {
            return answer.outcome() instanceof Outcome.Solved solved
                    ? Optional.of(limitState.evaluate(answer.request(), solved.solution()))
                    : Optional.empty();
        } catch (NoValueException undefined) {
            return Optional.empty();
        }
    }

    /** With {@code lenient}, no fault ends the batch, and each is stored. */
    private List<Answer> answers(List<Request> batch, boolean lenient) {
        List<String> names = batch.stream().map(keys::of).toList();
        Map<String, Outcome> outcomes = new HashMap<>();
        Map<String, Request> missing = new LinkedHashMap<>();
        for (int i = 0; i < batch.size(); i++) {
            String key = names.get(i);
            Request request = batch.get(i);
            stored(key, lenient).ifPresentOrElse(found -> outcomes.put(key, found), () -> missing.put(key, request));
        }
        if (!missing.isEmpty()) {
            warmStart.beforeNewSolve();
            solve(missing, outcomes, lenient);
        }
        return IntStream.range(0, batch.size())
                .mapToObj(i -> new Answer(
                        names.get(i),
                        batch.get(i),
                        Objects.requireNonNull(outcomes.get(names.get(i))),
                        workers != null && !missing.containsKey(names.get(i))))
                .toList();
    }

    @Override
    public List<StoredSolve> warmStart(Predicate<StoredSolve> usable) {
        List<WarmStart.Keyed> stored = warmStart.solves(usable);
        for (WarmStart.Keyed each : stored) {
            ledger.add(
                    each.key(),
                    new Ledger.Row(
                            each.solve().request(), crashes.observe(each.solve().evaluation()), true, false));
        }
        return stored.stream().map(WarmStart.Keyed::solve).toList();
    }

    private Optional<Outcome> stored(String key, boolean lenient) {
        return workers == null
                ? Optional.of(new Outcome.Solved(LimitState.NO_MODEL))
                : journal.find(key)
                        .or(() -> lenient || crashes.tolerated()
                                ? journal.find(SolveKeys.ofCrash(key, policy))
                                : Optional.empty())
                        .or(() -> lenient ? journal.find(SolveKeys.ofInvalid(key)) : Optional.empty());
    }

    private JournalEntry.Origin origin(Request request) {
        return new JournalEntry.Origin(
                keys.solver(request.fidelity(), request.bounded()),
                study.inputs().named(request.variables()),
                request.fidelity(),
                request.bounded());
    }

    private void solve(Map<String, Request> missing, Map<String, Outcome> outcomes, boolean lenient) {
        // The longest go first, so that no executor is left with one at the end.
        List<Map.Entry<String, Request>> queue = missing.entrySet().stream()
                .sorted(Comparator.comparingDouble(
                        entry -> -Resolution.of(entry.getValue().fidelity()).fineness()))
                .toList();
        Objects.requireNonNull(workers)
                .solve(queue.stream().map(Map.Entry::getValue).toList(), finished -> {
                    List<JournalEntry> durable = new ArrayList<>();
                    finished.forEach((position, arrived) -> {
                        String key = queue.get(position).getKey();
                        Outcome outcome = examine(key, queue.get(position).getValue(), arrived);
                        outcomes.put(key, outcome);
                        if (outcome instanceof Outcome.Solved) {
                            durable.add(new JournalEntry(
                                    key, outcome, origin(queue.get(position).getValue())));
                        } else if (outcome instanceof Outcome.Failed && (lenient || crashes.tolerated())) {
                            durable.add(new JournalEntry(SolveKeys.ofCrash(key, policy), outcome, null));
                        } else if (outcome instanceof Outcome.Invalid invalid && lenient) {
                            durable.add(new JournalEntry(
                                    SolveKeys.ofInvalid(key), new Outcome.Failed(invalid.problem(), Map.of()), null));
                        }
                    });
                    journal.record(durable);
                    finished.keySet().stream()
                            .filter(position -> !lenient)
                            .map(queue::get)
                            .forEach(entry -> refuseFault(
                                    entry.getValue(), Objects.requireNonNull(outcomes.get(entry.getKey()))));
                });
    }

    /** Turns a NaN into a failure, and puts a failure's evidence away. */
    private Outcome examine(String key, Request request, Outcome outcome) {
        if (outcome instanceof Outcome.Failed failed) {
            String advice = evidence.keep(key, study.inputs().describe(request.variables()), failed);
            return new Outcome.Failed(failed.cause() + advice, Map.of());
        }
        if (outcome instanceof Outcome.Solved solved) {
            for (int i = 0; i < solved.solution().outputs().size(); i++) {
                if (Double.isNaN(solved.solution().outputs().get(i).raw())) {
                    String name = Objects.requireNonNull(study.model())
                            .declaredOutputs()
                            .get(i)
                            .name();
                    return new Outcome.Failed("the output '" + name + "' is not a number (NaN)", Map.of());
                }
            }
        }
        return outcome;
    }

    private void refuseFault(Request request, Outcome outcome) {
        if (outcome instanceof Outcome.Invalid invalid) {
            String point = study.inputs().describe(request.variables());
            throw new InvalidInputException(
                    invalid.where(), invalid.problem() + (point.isEmpty() ? "" : " (at " + point + ")"));
        }
        if (outcome instanceof Outcome.Failed failed && !crashes.tolerated()) {
            throw new NoValueException(describe(request, failed), true);
        }
    }

    private String describe(Request request, Outcome.Failed failed) {
        return "the solve at " + study.inputs().describe(request.variables()) + " failed: " + failed.cause();
    }
}
