package dev.tailbound.common.probability;

import dev.tailbound.common.interval.Interval;
import org.apache.commons.math3.util.FastMath;

/** P(X &le; x) = exp(−(x / scale)^−shape). It has a mean for shape above 1, and a variance above 2. */
public record Frechet(double shape, double scale) implements Distribution {
    public Frechet {
        Parameters.positive("shape", shape);
        Parameters.positive("scale", scale);
    }

    @Override
    public String family() {
        return "frechet";
    }

    @Override
    public double mean() {
        return shape > 1 ? scale * ExponentialPower.mean(-1 / shape) : Double.POSITIVE_INFINITY;
    }

    @Override
    public double std() {
        return shape > 2 ? mean() * ExponentialPower.cov(-1 / shape) : Double.POSITIVE_INFINITY;
    }

    @Override
    public Interval support() {
        return Parameters.POSITIVE;
    }

    @Override
    public double logDensity(double x) {
        return x > 0 ? reciprocal().logDensity(scale / x) + FastMath.log(scale / x / x) : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double cdf(double x) {
        return x > 0 ? reciprocal().survival(scale / x) : 0;
    }

    @Override
    public double survival(double x) {
        return x > 0 ? reciprocal().cdf(scale / x) : 1;
    }

    @Override
    public double quantile(double p) {
        return scale / reciprocal().upperQuantile(p);
    }

    @Override
    public double upperQuantile(double q) {
        return scale / reciprocal().quantile(q);
    }

    /** The distribution of scale / X. */
    private Weibull reciprocal() {
        return new Weibull(shape, 1);
    }
}
