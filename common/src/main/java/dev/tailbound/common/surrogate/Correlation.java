package dev.tailbound.common.surrogate;

import dev.tailbound.common.kernel.Kernels;

/** A correlation as a function of s = Σ a (u - u')², with a = {@link #rate} of each length scale. */
public enum Correlation {
    /** exp(-s), for smooth functions. */
    GAUSSIAN(0.5, Math.sqrt(12)),
    /** (1 + t + t²/3) exp(-t) with t = √s, for functions with kinks. */
    MATERN(5, 1);

    private final double factor;
    private final double bending;

    Correlation(double factor, double bending) {
        this.factor = factor;
        this.bending = bending;
    }

    public double rate(double lengthScale) {
        return factor / (lengthScale * lengthScale);
    }

    /** The standard deviation of the process's second derivative along a coordinate: the root of R''''(0). */
    public double bending(double rate) {
        return bending * rate;
    }

    /** Replaces each s by its correlation. */
    public void apply(double[] values, int from, int to) {
        if (this == GAUSSIAN) {
            Kernels.get().gaussian(values, from, to);
        } else {
            Kernels.get().matern(values, from, to);
        }
    }

    /** R''(s) / R. */
    public double convexity(double s) {
        return this == GAUSSIAN ? 1 : 1 / (12 + 12 * Math.sqrt(s) + 4 * s);
    }

    /** -d ln R / ds. */
    public double decay(double s) {
        if (this == GAUSSIAN) {
            return 1;
        }
        double t = Math.sqrt(s);
        return (1 + t) / (6 + 6 * t + 2 * s);
    }
}
