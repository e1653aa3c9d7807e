package dev.tailbound.common.probability;

import dev.tailbound.common.interval.Interval;
import org.apache.commons.math3.util.FastMath;

/** P(X &gt; x) = exp(−(x / scale)^shape). With shape 1 it is the exponential distribution. */
public record Weibull(double shape, double scale) implements Distribution {
    public Weibull {
        Parameters.positive("shape", shape);
        Parameters.positive("scale", scale);
    }

    @Override
    public String family() {
        return shape == 1 ? "exponential" : "weibull";
    }

    @Override
    public double mean() {
        return scale * ExponentialPower.mean(1 / shape);
    }

    @Override
    public double std() {
        return mean() * ExponentialPower.cov(1 / shape);
    }

    @Override
    public Interval support() {
        return Parameters.POSITIVE;
    }

    @Override
    public double logDensity(double x) {
        return x > 0 ? FastMath.log(shape / x) + shape * FastMath.log(x / scale) - hazard(x) : Double.NEGATIVE_INFINITY;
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
        return scale * FastMath.pow(-FastMath.log1p(-p), 1 / shape);
    }

    @Override
    public double upperQuantile(double q) {
        return scale * FastMath.pow(-FastMath.log(q), 1 / shape);
    }

    private double hazard(double x) {
        return FastMath.pow(Math.max(x, 0) / scale, shape);
    }
}
