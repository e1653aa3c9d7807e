package dev.tailbound.common.formula;

import dev.tailbound.common.interval.Interval;
import org.jspecify.annotations.Nullable;

/**
 * What a formula does on one simplex of the coordinates. It follows from the formula's steps and from interval
 * arithmetic, never from samples, so no narrow feature escapes it.
 *
 * @param range holds every value
 * @param degree at least its degree as a polynomial on the simplex, or {@link #NOT_POLYNOMIAL}
 * @param remainder it is within this of a polynomial of degree {@link #TAYLOR_DEGREE}; may be infinite
 * @param border one of the borders between its branches that may cross the simplex, or null if none does
 */
public record LocalBehaviour(
        Interval range,
        int degree,
        double remainder,
        @Nullable Border border) {
    public static final int NOT_POLYNOMIAL = Integer.MAX_VALUE;
    public static final int TAYLOR_DEGREE = 6;

    /**
     * The zero set of a function whose sign picks a branch of {@code if}, {@code min}, {@code max}, {@code abs} or {@code sign}.
     *
     * @param values of that function at the vertices, with those that only round-off parts from 0 set to 0
     * @param error the most by which it differs from the linear function of those values
     */
    public record Border(double[] values, double error) {}

    /**
     * Analyses a formula whose slots are some fixed values and then the coordinates.
     *
     * @param vertices for each coordinate, its values at the vertices
     * @param bow for a curved simplex, a bound on half the second derivative of a coordinate across it; else 0
     */
    public static LocalBehaviour of(Formula formula, double[] fixed, double[][] vertices, double bow) {
        return TaylorEnclosure.evaluate(formula.steps(), fixed, vertices, bow);
    }
}
