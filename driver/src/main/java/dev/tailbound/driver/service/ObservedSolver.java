package dev.tailbound.driver.service;

import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.model.StoredSolve;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** A solver that shows each evaluation to a listener before the method sees it. */
record ObservedSolver(Solver inner, Consumer<Evaluation> listener) implements Solver {
    @Override
    public List<Evaluation> evaluate(List<Request> batch) {
        return observed(inner.evaluate(batch));
    }

    @Override
    public Pending submit(List<Request> batch) {
        Pending pending = inner.submit(batch);
        return () -> observed(pending.await());
    }

    private List<Evaluation> observed(List<Evaluation> solves) {
        solves.forEach(listener);
        return solves;
    }

    @Override
    public List<Optional<Evaluation>> attempt(List<Request> batch) {
        return submitAttempt(batch).get();
    }

    @Override
    public Supplier<List<Optional<Evaluation>>> submitAttempt(List<Request> batch) {
        Supplier<List<Optional<Evaluation>>> pending = inner.submitAttempt(batch);
        return () -> {
            List<Optional<Evaluation>> answers = pending.get();
            answers.forEach(answer -> answer.ifPresent(listener));
            return answers;
        };
    }

    @Override
    public List<StoredSolve> warmStart(Predicate<StoredSolve> usable) {
        List<StoredSolve> stored = inner.warmStart(usable);
        stored.forEach(solve -> listener.accept(solve.evaluation()));
        return stored;
    }
}
