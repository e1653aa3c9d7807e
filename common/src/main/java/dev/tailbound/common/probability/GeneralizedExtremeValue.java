package dev.tailbound.common.probability;

import dev.tailbound.common.interval.Interval;
import org.apache.commons.math3.util.FastMath;

/**
 * P(X ≤ x) = exp(−(1 + shape z)^(−1 / shape)) with z = (x − location) / scale. A positive shape is a heavy upper tail, and
 * zero gives {@link Gumbel}. SciPy's {@code c} is minus the shape.
 */
public record GeneralizedExtremeValue(double location, double scale, double shape) implements Distribution {
    private static final Gumbel REDUCED = new Gumbel(0, 1);

    /** Below this size of the shape, the moments' closed forms cancel. */
    private static final double SMALL = 1e-3;

    public GeneralizedExtremeValue {
        Parameters.positive("scale", scale);
    }

    @Override
    public String family() {
        return "gev";
    }

    @Override
    public double mean() {
        if (Math.abs(shape) < SMALL) {
            return expectation(x -> x);
        }
        return shape < 1 ? location + scale * (ExponentialPower.mean(-shape) - 1) / shape : Double.POSITIVE_INFINITY;
    }

    @Override
    public double std() {
        if (Math.abs(shape) < SMALL) {
            double mean = mean();
            return Math.sqrt(expectation(x -> (x - mean) * (x - mean)));
        }
        return shape < 0.5
                ? scale * ExponentialPower.mean(-shape) * ExponentialPower.cov(-shape) / Math.abs(shape)
                : Double.POSITIVE_INFINITY;
    }

    @Override
    public Interval support() {
        return new Interval(
                shape > 0 ? location - scale / shape : Double.NEGATIVE_INFINITY,
                shape < 0 ? location - scale / shape : Double.POSITIVE_INFINITY);
    }

    @Override
    public double logDensity(double x) {
        double y = reduced(x);
        return Double.isFinite(y)
                ? -(1 + shape) * y - FastMath.exp(-y) - FastMath.log(scale)
                : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double cdf(double x) {
        return REDUCED.cdf(reduced(x));
    }

    @Override
    public double survival(double x) {
        return REDUCED.survival(reduced(x));
    }

    @Override
    public double quantile(double p) {
        return location + scale * GeneralizedPareto.expanded(REDUCED.quantile(p), shape);
    }

    @Override
    public double upperQuantile(double q) {
        return location + scale * GeneralizedPareto.expanded(REDUCED.upperQuantile(q), shape);
    }

    private double reduced(double x) {
        return GeneralizedPareto.reduced((x - location) / scale, shape);
    }
}
