package dev.tailbound.common.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one solve gave.
 *
 * @param outputs in the order in which the study declares them
 * @param caveats sentences for the user on why the bounds are not strictly guaranteed; the same cause gives
 *     the same sentence at every point
 * @param reduction null unless a reduced basis was tried
 * @param projection null unless the solve added to a two-sided reduced basis
 */
public record Solution(
        List<Quantity> outputs,
        int elements,
        int dofs,
        Seconds seconds,
        List<String> caveats,
        @Nullable Reduction reduction,
        @Nullable Projection projection) {
    public Solution(
            List<Quantity> outputs,
            int elements,
            int dofs,
            Seconds seconds,
            List<String> caveats,
            @Nullable Reduction reduction) {
        this(outputs, elements, dofs, seconds, caveats, reduction, null);
    }

    public Solution(List<Quantity> outputs, int elements, int dofs, Seconds seconds, List<String> caveats) {
        this(outputs, elements, dofs, seconds, caveats, null);
    }

    /** A solve on a reduced basis, with its own outputs. If it was not accepted, a full solve followed. */
    public record Reduction(boolean accepted, double residual, List<Double> outputs) {}

    public boolean isReduced() {
        return reduction != null && reduction.accepted();
    }

    /** Measured times, for reports alone: no decision may depend on them. */
    public record Seconds(double mesh, double solve, double bounds) {}
}
