package dev.tailbound.common.model;

import java.util.List;

/**
 * What one solve gave.
 *
 * @param outputs in the order in which the study declares them
 * @param caveats sentences for the user on why the bounds are not strictly guaranteed; the same cause gives
 *     the same sentence at every point
 */
public record Solution(List<Quantity> outputs, int elements, int dofs, Seconds seconds, List<String> caveats) {
    /** Measured times, for reports alone: no decision may depend on them. */
    public record Seconds(double mesh, double solve, double bounds) {}
}
