package dev.tailbound.common.probability;

import dev.tailbound.common.interval.Interval;
import org.apache.commons.math3.util.FastMath;

/** A density that rises linearly from {@code lower} to {@code mode}, and falls linearly to {@code upper}. */
public record Triangular(double lower, double mode, double upper) implements Distribution {
    public Triangular {
        Parameters.ordered(lower, upper);
        if (!(lower <= mode && mode <= upper)) {
            throw new IllegalArgumentException("mode (" + mode + ") must lie from lower to upper");
        }
    }

    @Override
    public String family() {
        return "triangular";
    }

    @Override
    public double mean() {
        return (lower + mode + upper) / 3;
    }

    @Override
    public double std() {
        double rise = mode - lower;
        double fall = upper - mode;
        return Math.sqrt((rise * rise + rise * fall + fall * fall) / 18);
    }

    @Override
    public Interval support() {
        return new Interval(lower, upper);
    }

    @Override
    public double logDensity(double x) {
        double height = x == mode ? 1 : x < mode ? (x - lower) / (mode - lower) : (upper - x) / (upper - mode);
        return FastMath.log(2 * Math.max(height, 0) / (upper - lower));
    }

    @Override
    public double cdf(double x) {
        return tail(x - lower, mode - lower);
    }

    @Override
    public double survival(double x) {
        return tail(upper - x, upper - mode);
    }

    @Override
    public double quantile(double p) {
        return lower + depth(p, mode - lower);
    }

    @Override
    public double upperQuantile(double q) {
        return upper - depth(q, upper - mode);
    }

    /** The probability within {@code depth} of an end that is {@code rise} from the mode, free of cancellation. */
    private double tail(double depth, double rise) {
        double width = upper - lower;
        if (depth <= 0 || depth >= width) {
            return depth <= 0 ? 0 : 1;
        }
        return depth <= rise
                ? depth * depth / (width * rise)
                : (rise + (depth - rise) * (2 * width - depth - rise) / (width - rise)) / width;
    }

    /** The inverse of {@link #tail}. */
    private double depth(double probability, double rise) {
        double width = upper - lower;
        double fall = width - rise;
        double excess = probability * width - rise;
        return excess <= 0
                ? Math.sqrt(probability * width * rise)
                : rise + excess / (1 + Math.sqrt(Math.max(0, 1 - excess / fall)));
    }
}
