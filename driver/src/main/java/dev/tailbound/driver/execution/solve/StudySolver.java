package dev.tailbound.driver.execution.solve;

import dev.tailbound.common.fault.NoValueException;
import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.model.StoredSolve;
import dev.tailbound.common.study.CrashPolicy;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.service.Solver;
import dev.tailbound.driver.storage.format.SolveKeys;
import dev.tailbound.driver.storage.journal.Journal;
import dev.tailbound.worker.solve.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns the outcomes of a method's requests into evaluations of the limit state. All that a method can see, and the account
 * of its calls, changes only in the method's thread and in the order in which it waits for them.
 */
public final class StudySolver implements Solver {
    /** For the ledger alone. */
    private static final Evaluation NO_VALUE = new Evaluation(LimitState.NO_MODEL, new Quantity(0, null), true);

    private final @Nullable Dispatcher dispatcher;
    private final SolveKeys keys;
    private final LimitState limitState;
    private final Ledger ledger = new Ledger();
    private final Crashes crashes;
    private final WarmStart warmStart;

    /** {@code dispatcher} is null for a study without a model, which is evaluated in the calling thread. */
    public StudySolver(Study study, @Nullable Dispatcher dispatcher, WarmStart warmStart) {
        this.dispatcher = dispatcher;
        this.warmStart = warmStart;
        keys = new SolveKeys(study);
        limitState = new LimitState(study);
        crashes = new Crashes(
                (study.model() == null ? CrashPolicy.STRICT : study.model().crashPolicy()).onError());
    }

    /** With no warm start, and no other run beside it. */
    public StudySolver(Study study, @Nullable Workers workers, Journal journal, FailedSolveFiles evidence) {
        this(
                study,
                workers == null ? null : new Dispatcher(study, workers, new SolvePool(journal), evidence),
                WarmStart.off(study));
    }

    /** Solves in this JVM without Spark, and stores nothing. */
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
        return submit(batch).await();
    }

    @Override
    public Pending submit(List<Request> batch) {
        Dispatcher.Faults faults = crashes.tolerated() ? Dispatcher.Faults.CRASH_COUNTS : Dispatcher.Faults.END;
        Supplier<List<Dispatcher.Answer>> answers = start(batch, faults);
        return () -> answers.get().stream()
                .map(answer -> {
                    Evaluation evaluation = evaluation(answer, faults);
                    ledger.add(
                            answer.key(),
                            new Ledger.Row(answer.request(), evaluation, answer.reused(), evaluation.crashed()));
                    return evaluation;
                })
                .toList();
    }

    @Override
    public List<Optional<Evaluation>> attempt(List<Request> batch) {
        return submitAttempt(batch).get();
    }

    @Override
    public Supplier<List<Optional<Evaluation>>> submitAttempt(List<Request> batch) {
        Supplier<List<Dispatcher.Answer>> answers = start(batch, Dispatcher.Faults.ALL_COUNT);
        return () -> values(answers.get());
    }

    private List<Optional<Evaluation>> values(List<Dispatcher.Answer> answers) {
        List<Optional<Evaluation>> evaluations = new ArrayList<>();
        for (Dispatcher.Answer answer : answers) {
            Optional<Evaluation> evaluation = value(answer).map(crashes::observe);
            ledger.add(
                    answer.key(),
                    new Ledger.Row(
                            answer.request(), evaluation.orElse(NO_VALUE), answer.reused(), evaluation.isEmpty()));
            evaluations.add(evaluation);
        }
        return evaluations;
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

    private Supplier<List<Dispatcher.Answer>> start(List<Request> batch, Dispatcher.Faults faults) {
        if (dispatcher != null) {
            return dispatcher.start(batch, faults, warmStart::beforeNewSolve);
        }
        return () -> batch.stream()
                .map(request -> new Dispatcher.Answer(
                        keys.of(request), request, new Outcome.Solved(LimitState.NO_MODEL), false))
                .toList();
    }

    private Evaluation evaluation(Dispatcher.Answer answer, Dispatcher.Faults faults) {
        Request request = answer.request();
        if (answer.outcome() instanceof Outcome.Solved solved) {
            return crashes.observe(limitState.evaluate(request, solved.solution()));
        }
        Objects.requireNonNull(dispatcher).refuse(request, answer.outcome(), faults);
        return crashes.standIn(answer.key(), request, dispatcher.describe(request, (Outcome.Failed) answer.outcome()));
    }

    private Optional<Evaluation> value(Dispatcher.Answer answer) {
        try {
            return answer.outcome() instanceof Outcome.Solved solved
                    ? Optional.of(limitState.evaluate(answer.request(), solved.solution()))
                    : Optional.empty();
        } catch (NoValueException undefined) {
            return Optional.empty();
        }
    }
}
