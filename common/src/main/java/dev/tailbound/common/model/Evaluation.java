package dev.tailbound.common.model;

/**
 * A solve, and the limit state {@code g} that follows from it. {@code g} is never NaN.
 *
 * @param crashed whether this only stands in for a crashed solve, under {@code on_error}. It then has no outputs and no
 *     derivatives, and the sign of {@code g} says how the point is to be counted
 */
public record Evaluation(Solution solution, Quantity g, boolean crashed) {
    public Evaluation(Solution solution, Quantity g) {
        this(solution, g, false);
    }
}
