package dev.tailbound.common.probability;

import dev.tailbound.common.interval.Interval;

/** {@code location} plus a variable of the distribution {@code base}. */
public record Shifted(Distribution base, double location) implements Distribution {
    @Override
    public String family() {
        return "shifted " + base.family();
    }

    @Override
    public double mean() {
        return location + base.mean();
    }

    @Override
    public double std() {
        return base.std();
    }

    @Override
    public Interval support() {
        return new Interval(
                location + base.support().lower(), location + base.support().upper());
    }

    @Override
    public double logDensity(double x) {
        return base.logDensity(x - location);
    }

    @Override
    public double cdf(double x) {
        return base.cdf(x - location);
    }

    @Override
    public double survival(double x) {
        return base.survival(x - location);
    }

    @Override
    public double quantile(double p) {
        return location + base.quantile(p);
    }

    @Override
    public double upperQuantile(double q) {
        return location + base.upperQuantile(q);
    }

    @Override
    public double fromStandard(double u) {
        return location + base.fromStandard(u);
    }

    @Override
    public double toStandard(double x) {
        return base.toStandard(x - location);
    }

    @Override
    public double slope(double u) {
        return base.slope(u);
    }

    /** A base with no scatter stays a {@link Fixed}, and a location of zero changes nothing. */
    public static Distribution of(Distribution base, double location) {
        return location == 0
                ? base
                : base instanceof Fixed ? new Fixed(location + base.mean()) : new Shifted(base, location);
    }
}
