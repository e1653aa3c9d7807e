package dev.tailbound.common.probability;

import dev.tailbound.common.interval.Interval;

/** A variable with no scatter. It takes no coordinate of the standard normal space. */
public record Fixed(double mean) implements Distribution {
    @Override
    public String family() {
        return "fixed";
    }

    @Override
    public double std() {
        return 0;
    }

    @Override
    public Interval support() {
        return Interval.point(mean);
    }

    @Override
    public double logDensity(double x) {
        return x == mean ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double cdf(double x) {
        return x < mean ? 0 : 1;
    }

    @Override
    public double survival(double x) {
        return x < mean ? 1 : 0;
    }

    @Override
    public double quantile(double p) {
        return mean;
    }

    @Override
    public double upperQuantile(double q) {
        return mean;
    }
}
