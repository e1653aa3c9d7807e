package dev.tailbound.common.model;

import dev.tailbound.common.formula.Formula;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How finely one solve is discretised. */
public sealed interface Fidelity {
    /** The only fidelity of a model that has no mesh. */
    record Exact() implements Fidelity {}

    /** A mesh of elements of about one size. */
    record Uniform(double size) implements Fidelity {}

    /**
     * A mesh that is refined until every bounded output has the half-width {@code relative} times its size, or until the
     * half-width of the limit state g is at most {@code max(absolute, margin × |middle of g|)}. With a margin below 1,
     * the last makes the sign of g certain.
     *
     * @param limitState the study's; outputs that it does not use steer nothing. Null if only {@code relative} counts
     */
    record Adaptive(
            double relative,
            double absolute,
            double margin,
            @Nullable Formula limitState) implements Fidelity {
        public static Adaptive of(double relative) {
            return new Adaptive(relative, 0, 0, null);
        }
    }

    /**
     * A uniform mesh, solved on the basis of the solutions at some points if that leaves a residual within the tolerance,
     * and else in full.
     *
     * @param preconditioner the position of the snapshot whose matrix preconditions the residual, or −1 for none
     */
    record Reduced(double size, List<List<Double>> snapshots, int preconditioner, double tolerance)
            implements Fidelity {}

    /**
     * The mesh that the solves of {@code certify} share, and what a solve on it adds to the two-sided reduced basis. Any executor can
     * make both again from these points.
     *
     * @param mesh the refinements that lead to it from the coarsest
     * @param outputs the positions of those that the basis bounds
     * @param earlier the points of the basis before this one; for a solve that only bounds, none
     * @param known how many of those an earlier solve has projected; −1 if this one is to project nothing
     */
    record Shared(List<Refinement> mesh, List<Integer> outputs, List<List<Double>> earlier, int known)
            implements Fidelity {}

    /** Adaptive refinement at one point. */
    record Refinement(List<Double> point, Adaptive target) {}

    /** So many boundary elements in all, shared among the edges as they are at the {@code reference} point. */
    record Elements(int count, List<Double> reference) implements Fidelity {}
}
