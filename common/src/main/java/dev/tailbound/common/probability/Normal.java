package dev.tailbound.common.probability;

import dev.tailbound.common.interval.Interval;
import org.apache.commons.math3.util.FastMath;

/** X = mean + std U. */
public record Normal(double mean, double std) implements Distribution {
    public Normal {
        Parameters.positive("std", std);
    }

    @Override
    public String family() {
        return "normal";
    }

    @Override
    public Interval support() {
        return Parameters.REALS;
    }

    @Override
    public double logDensity(double x) {
        return StandardNormal.logDensity(toStandard(x)) - FastMath.log(std);
    }

    @Override
    public double cdf(double x) {
        return StandardNormal.cdf(toStandard(x));
    }

    @Override
    public double survival(double x) {
        return StandardNormal.cdf(-toStandard(x));
    }

    @Override
    public double quantile(double p) {
        return fromStandard(StandardNormal.quantile(p));
    }

    @Override
    public double upperQuantile(double q) {
        return fromStandard(-StandardNormal.quantile(q));
    }

    @Override
    public double fromStandard(double u) {
        return mean + std * u;
    }

    @Override
    public void fromStandard(double[] u, double[] x, int n) {
        for (int i = 0; i < n; i++) {
            x[i] = mean + std * u[i];
        }
    }

    @Override
    public double toStandard(double x) {
        return (x - mean) / std;
    }

    @Override
    public double slope(double u) {
        return std;
    }
}
