package dev.tailbound.driver.service;

import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.model.StoredSolve;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Evaluates batches of points, side by side where it can. */
public interface Solver {
    /** One evaluation for each request, in the same order. */
    List<Evaluation> evaluate(List<Request> batch);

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
