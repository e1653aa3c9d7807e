package dev.tailbound.common.probability;

import dev.tailbound.common.interval.Interval;
import org.apache.commons.math3.util.FastMath;

/** P(X &gt; x) = (1 + shape z)^(−1 / shape) with z = (x − location) / scale ≥ 0. A positive shape is a heavy tail. */
public record GeneralizedPareto(double location, double scale, double shape) implements Distribution {
    public GeneralizedPareto {
        Parameters.positive("scale", scale);
    }

    /** y = ln(1 + shape z) / shape, which is z for a shape of zero, and infinite beyond the end of the support. */
    static double reduced(double z, double shape) {
        return shape == 0 ? z : FastMath.log1p(Math.max(-1, shape * z)) / shape;
    }

    /** The inverse of {@link #reduced}. */
    static double expanded(double y, double shape) {
        return shape == 0 ? y : FastMath.expm1(shape * y) / shape;
    }

    @Override
    public String family() {
        return "generalized-pareto";
    }

    @Override
    public double mean() {
        return shape < 1 ? location + scale / (1 - shape) : Double.POSITIVE_INFINITY;
    }

    @Override
    public double std() {
        return shape < 0.5 ? scale / (1 - shape) / Math.sqrt(1 - 2 * shape) : Double.POSITIVE_INFINITY;
    }

    @Override
    public Interval support() {
        return new Interval(location, shape < 0 ? location - scale / shape : Double.POSITIVE_INFINITY);
    }

    @Override
    public double logDensity(double x) {
        double y = hazard(x);
        return x >= location && Double.isFinite(y) ? -(1 + shape) * y - FastMath.log(scale) : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double cdf(double x) {
        return -FastMath.expm1(-hazard(x));
    }

    @Override
    public double survival(double x) {
        return FastMath.exp(-hazard(x));
    }

    @Override
    public double quantile(double p) {
        return location + scale * expanded(-FastMath.log1p(-p), shape);
    }

    @Override
    public double upperQuantile(double q) {
        return location + scale * expanded(-FastMath.log(q), shape);
    }

    private double hazard(double x) {
        return reduced(Math.max(0, x - location) / scale, shape);
    }
}
