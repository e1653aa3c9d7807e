package dev.tailbound.common.probability;

import dev.tailbound.common.interval.Interval;
import org.apache.commons.math3.util.FastMath;

/**
 * {@code base} given that it lies from {@code lower} to {@code upper}. Probabilities are differences within whichever
 * tail of the base is smaller, so the range may lie far out in either.
 */
public record Truncated(Distribution base, double lower, double upper) implements Distribution {
    private static final double LEAST_MASS = 1e-280;

    public Truncated {
        Parameters.ordered(lower, upper);
        if (!(mass(base, lower, upper) > LEAST_MASS)) {
            throw new IllegalArgumentException(
                    "the distribution has no probability between " + lower + " and " + upper);
        }
        lower = Math.max(lower, base.support().lower());
        upper = Math.min(upper, base.support().upper());
    }

    /** The truncation of {@code base}, however far out in a tail the range lies. */
    public static Distribution of(Distribution base, double lower, double upper) {
        Parameters.ordered(lower, upper);
        return base instanceof Fixed || mass(base, lower, upper) > LEAST_MASS
                ? new Truncated(base, lower, upper)
                : FarTruncated.of(base, lower, upper);
    }

    /** The logarithm of the probability that {@code base} gives to a range. */
    public static double logMass(Distribution base, double lower, double upper) {
        double mass = mass(base, lower, upper);
        return mass > LEAST_MASS
                ? FastMath.log(mass)
                : FarTruncated.of(base, lower, upper).logMass();
    }

    @Override
    public String family() {
        return "truncated " + base.family();
    }

    @Override
    public double mean() {
        return Double.isInfinite(upper) && Double.isInfinite(base.mean()) ? base.mean() : expectation(x -> x);
    }

    @Override
    public double std() {
        if (Double.isInfinite(upper) && Double.isInfinite(base.std())) {
            return base.std();
        }
        double mean = mean();
        return Math.sqrt(expectation(x -> (x - mean) * (x - mean)));
    }

    @Override
    public Interval support() {
        return new Interval(lower, upper);
    }

    @Override
    public double logDensity(double x) {
        return support().contains(x) ? base.logDensity(x) - FastMath.log(mass()) : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double cdf(double x) {
        return Parameters.clamp(mass(base, lower, Parameters.clamp(x, lower, upper)) / mass(), 0, 1);
    }

    @Override
    public double survival(double x) {
        return Parameters.clamp(mass(base, Parameters.clamp(x, lower, upper), upper) / mass(), 0, 1);
    }

    @Override
    public double quantile(double p) {
        return split(p, 1 - p);
    }

    @Override
    public double upperQuantile(double q) {
        return split(1 - q, q);
    }

    /** The value with the share {@code p} below it and {@code q} above it. */
    private double split(double p, double q) {
        double mass = mass();
        double below = Math.max(base.cdf(lower) + p * mass, Double.MIN_NORMAL);
        double above = Math.max(base.survival(upper) + q * mass, Double.MIN_NORMAL);
        return Parameters.clamp(below < above ? base.quantile(below) : base.upperQuantile(above), lower, upper);
    }

    private double mass() {
        return mass(base, lower, upper);
    }

    private static double mass(Distribution base, double from, double to) {
        double below = base.cdf(from);
        return below > 0.5 ? base.survival(from) - base.survival(to) : base.cdf(to) - below;
    }
}
