package dev.tailbound.common.probability;

import dev.tailbound.common.interval.Interval;

/** The checks and ranges that distributions share. */
final class Parameters {
    static final Interval REALS = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    static final Interval POSITIVE = new Interval(0, Double.POSITIVE_INFINITY);

    private Parameters() {}

    static void positive(String name, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(name + " must be positive and finite, not " + value);
        }
    }

    static void ordered(double lower, double upper) {
        if (!(lower < upper)) {
            throw new IllegalArgumentException("lower (" + lower + ") must be below upper (" + upper + ")");
        }
    }

    static double clamp(double x, double lower, double upper) {
        return Math.max(lower, Math.min(upper, x));
    }
}
