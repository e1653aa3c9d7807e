package dev.tailbound.common.probability;

import dev.tailbound.common.interval.Interval;
import org.apache.commons.math3.util.FastMath;

/** X = exp(logMean + logStd U). */
public record Lognormal(double logMean, double logStd) implements Distribution {
    public Lognormal {
        Parameters.positive("log_std", logStd);
    }

    @Override
    public String family() {
        return "lognormal";
    }

    @Override
    public double mean() {
        return FastMath.exp(logMean + 0.5 * logStd * logStd);
    }

    @Override
    public double std() {
        return mean() * Math.sqrt(FastMath.expm1(logStd * logStd));
    }

    @Override
    public Interval support() {
        return Parameters.POSITIVE;
    }

    @Override
    public double logDensity(double x) {
        return x > 0 ? StandardNormal.logDensity(toStandard(x)) - FastMath.log(logStd * x) : Double.NEGATIVE_INFINITY;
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
        return FastMath.exp(logMean + logStd * u);
    }

    @Override
    public double toStandard(double x) {
        return (FastMath.log(Math.max(x, 0)) - logMean) / logStd;
    }
}
