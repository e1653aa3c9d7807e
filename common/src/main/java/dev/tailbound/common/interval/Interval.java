package dev.tailbound.common.interval;

/** The closed interval from {@code lower} to {@code upper}. Either end may be infinite. */
public record Interval(double lower, double upper) {
    public Interval {
        if (lower > upper) {
            throw new IllegalArgumentException("lower end " + lower + " is above upper end " + upper);
        }
    }

    public static Interval point(double value) {
        return new Interval(value, value);
    }

    public static Interval around(double middle, double halfWidth) {
        return new Interval(middle - halfWidth, middle + halfWidth);
    }

    public double middle() {
        return 0.5 * lower + 0.5 * upper;
    }

    public double halfWidth() {
        return 0.5 * upper - 0.5 * lower;
    }

    /** The largest absolute value in it. */
    public double magnitude() {
        return Math.max(Math.abs(lower), Math.abs(upper));
    }

    public boolean contains(double value) {
        return lower <= value && value <= upper;
    }

    /** The smallest interval that holds this one and {@code other}. */
    public Interval hull(Interval other) {
        return new Interval(Math.min(lower, other.lower), Math.max(upper, other.upper));
    }
}
