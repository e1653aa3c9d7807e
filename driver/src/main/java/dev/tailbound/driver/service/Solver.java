package dev.tailbound.driver.service;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.NoValueException;
import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.model.StoredSolve;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Evaluates batches of points, side by side where it can. */
public interface Solver {
    /** One evaluation for each request, in the same order. */
    List<Evaluation> evaluate(List<Request> batch);

    /** Solves that have been started. */
    interface Pending {
        /** Waits for them, and is otherwise like {@link #evaluate}. It is called once. */
        List<Evaluation> await();
    }

    /**
     * Starts solves without waiting for them. Each is stored as it ends, but nothing shows of it, a fault included, until it
     * is awaited. A method that awaits in the order in which it submitted therefore does not depend on which ends first.
     * Solves that are never awaited are cancelled when the run ends, and do not count as calls.
     */
    default Pending submit(List<Request> batch) {
        return () -> evaluate(batch);
    }

    /**
     * Evaluates points at which the model may well have no value, such as far probes. The answer is empty for a solve that
     * crashes, describes something impossible or gives NaN, whatever {@code on_error} says. It still counts as a call.
     */
    default List<Optional<Evaluation>> attempt(List<Request> batch) {
        List<Optional<Evaluation>> answers = new ArrayList<>();
        for (Request request : batch) {
            try {
                answers.add(Optional.of(evaluate(List.of(request)).get(0)));
            } catch (NoValueException | InvalidInputException none) {
                answers.add(Optional.empty());
            }
        }
        return answers;
    }

    /** Starts an {@link #attempt} without waiting for it, as {@link #submit} does. The supplier waits, and is called once. */
    default Supplier<List<Optional<Evaluation>>> submitAttempt(List<Request> batch) {
        return () -> attempt(batch);
    }

    /**
     * The stored solves that a method should take as its first design; none unless the run is a warm start. Each lies where
     * the variables can, and has a finite limit state. They count as reused calls, and a resumed run gets the same list.
     * The first call of a run fixes the set, and later calls choose from it.
     *
     * @param usable says which the method can learn from, such as those on its meshes
     */
    default List<StoredSolve> warmStart(Predicate<StoredSolve> usable) {
        return List.of();
    }

    /** The same, for a method that can learn from any solve. */
    default List<StoredSolve> warmStart() {
        return warmStart(solve -> true);
    }

    /** This solver, with its evaluations also shown to {@code listener}. */
    default Solver observedBy(Consumer<Evaluation> listener) {
        return new ObservedSolver(this, listener);
    }
}
