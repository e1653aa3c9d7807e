package dev.tailbound.common.probability;

import dev.tailbound.common.interval.Interval;
import org.apache.commons.math3.util.FastMath;

/** The largest-value distribution: P(X &le; x) = exp(−exp(−(x − location) / scale)). */
public record Gumbel(double location, double scale) implements Distribution {
    private static final double EULER = 0.5772156649015329;
    private static final double STD_PER_SCALE = Math.PI / Math.sqrt(6);

    public Gumbel {
        Parameters.positive("scale", scale);
    }

    static Gumbel withMoments(double mean, double std) {
        double scale = std / STD_PER_SCALE;
        return new Gumbel(mean - EULER * scale, scale);
    }

    @Override
    public String family() {
        return "gumbel";
    }

    @Override
    public double mean() {
        return location + EULER * scale;
    }

    @Override
    public double std() {
        return STD_PER_SCALE * scale;
    }

    @Override
    public Interval support() {
        return Parameters.REALS;
    }

    @Override
    public double logDensity(double x) {
        return (location - x) / scale - exceedances(x) - FastMath.log(scale);
    }

    @Override
    public double cdf(double x) {
        return FastMath.exp(-exceedances(x));
    }

    @Override
    public double survival(double x) {
        return -FastMath.expm1(-exceedances(x));
    }

    @Override
    public double quantile(double p) {
        return location - scale * FastMath.log(-FastMath.log(p));
    }

    @Override
    public double upperQuantile(double q) {
        return location - scale * FastMath.log(-FastMath.log1p(-q));
    }

    private double exceedances(double x) {
        return FastMath.exp((location - x) / scale);
    }
}
