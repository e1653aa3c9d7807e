package dev.tailbound.common.probability;

import org.apache.commons.statistics.distribution.NormalDistribution;

/** The standard normal distribution, to full relative accuracy in the lower tail. For the upper tail, negate. */
public final class StandardNormal {
    private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);

    private StandardNormal() {}

    public static double cdf(double u) {
        return STANDARD.cumulativeProbability(u);
    }

    public static double quantile(double p) {
        return STANDARD.inverseCumulativeProbability(p);
    }

    public static double density(double u) {
        return STANDARD.density(u);
    }

    public static double logDensity(double u) {
        return STANDARD.logDensity(u);
    }
}
