package dev.tailbound.driver.service;

import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.model.StoredSolve;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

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
        List<Optional<Evaluation>> answers = inner.attempt(batch);
        answers.forEach(answer -> answer.ifPresent(listener));
        return answers;
    }

    @Override
    public List<StoredSolve> warmStart(Predicate<StoredSolve> usable) {
        List<StoredSolve> stored = inner.warmStart(usable);
        stored.forEach(solve -> listener.accept(solve.evaluation()));
        return stored;
    }
}
