package dev.tailbound.common.probability;

import dev.tailbound.common.interval.Interval;
import org.apache.commons.math3.util.FastMath;

/** Constant density from {@code lower} to {@code upper}. */
public record Uniform(double lower, double upper) implements Distribution {
    public Uniform {
        Parameters.ordered(lower, upper);
    }

    @Override
    public String family() {
        return "uniform";
    }

    @Override
    public double mean() {
        return support().middle();
    }

    @Override
    public double std() {
        return (upper - lower) / Math.sqrt(12);
    }

    @Override
    public Interval support() {
        return new Interval(lower, upper);
    }

    @Override
    public double logDensity(double x) {
        return support().contains(x) ? -FastMath.log(upper - lower) : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double cdf(double x) {
        return Parameters.clamp((x - lower) / (upper - lower), 0, 1);
    }

    @Override
    public double survival(double x) {
        return Parameters.clamp((upper - x) / (upper - lower), 0, 1);
    }

    @Override
    public double quantile(double p) {
        return lower + p * (upper - lower);
    }

    @Override
    public double upperQuantile(double q) {
        return upper - q * (upper - lower);
    }
}
