package dev.tailbound.common.probability;

import dev.tailbound.common.interval.Interval;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.statistics.distribution.BetaDistribution;

/**
 * Density proportional to (x − lower)^(alpha − 1) (upper − x)^(beta − 1). The upper tail is the lower tail of the
 * mirror image, which keeps the digits of the distance to {@code upper}.
 */
public record Beta(double alpha, double beta, double lower, double upper) implements Distribution {
    public Beta {
        Parameters.positive("alpha", alpha);
        Parameters.positive("beta", beta);
        Parameters.ordered(lower, upper);
    }

    @Override
    public String family() {
        return "beta";
    }

    @Override
    public double mean() {
        return lower + width() * alpha / (alpha + beta);
    }

    @Override
    public double std() {
        return width() * Math.sqrt(BetaDistribution.of(alpha, beta).getVariance());
    }

    @Override
    public Interval support() {
        return new Interval(lower, upper);
    }

    @Override
    public double logDensity(double x) {
        return BetaDistribution.of(alpha, beta).logDensity((x - lower) / width()) - FastMath.log(width());
    }

    @Override
    public double cdf(double x) {
        return BetaDistribution.of(alpha, beta).cumulativeProbability((x - lower) / width());
    }

    @Override
    public double survival(double x) {
        return BetaDistribution.of(beta, alpha).cumulativeProbability((upper - x) / width());
    }

    @Override
    public double quantile(double p) {
        return Math.min(
                upper, lower + width() * BetaDistribution.of(alpha, beta).inverseCumulativeProbability(p));
    }

    @Override
    public double upperQuantile(double q) {
        return Math.max(
                lower, upper - width() * BetaDistribution.of(beta, alpha).inverseCumulativeProbability(q));
    }

    private double width() {
        return upper - lower;
    }
}
