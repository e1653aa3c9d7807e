package dev.tailbound.common.probability;

import dev.tailbound.common.interval.Interval;
import org.apache.commons.statistics.distribution.GammaDistribution;

/** Density proportional to x^(shape − 1) exp(−x / scale). */
public record Gamma(double shape, double scale) implements Distribution {
    public Gamma {
        Parameters.positive("shape", shape);
        Parameters.positive("scale", scale);
    }

    @Override
    public String family() {
        return "gamma";
    }

    @Override
    public double mean() {
        return shape * scale;
    }

    @Override
    public double std() {
        return Math.sqrt(shape) * scale;
    }

    @Override
    public Interval support() {
        return Parameters.POSITIVE;
    }

    @Override
    public double logDensity(double x) {
        return GammaDistribution.of(shape, scale).logDensity(x);
    }

    @Override
    public double cdf(double x) {
        return x == Double.POSITIVE_INFINITY ? 1 : unit().cumulativeProbability(x / scale);
    }

    @Override
    public double survival(double x) {
        return x == Double.POSITIVE_INFINITY ? 0 : unit().survivalProbability(x / scale);
    }

    @Override
    public double quantile(double p) {
        return scale * unit().inverseCumulativeProbability(p);
    }

    @Override
    public double upperQuantile(double q) {
        return scale * unit().inverseSurvivalProbability(q);
    }

    private GammaDistribution unit() {
        return GammaDistribution.of(shape, 1);
    }
}
