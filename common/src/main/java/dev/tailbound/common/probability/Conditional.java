package dev.tailbound.common.probability;

import dev.tailbound.common.fault.Location;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.keyword.Keyword;

/**
 * A variable whose parameters depend on earlier ones. {@link JointDistribution} maps it exactly, by its {@code law} at each
 * point (Rosenblatt 1952). As a distribution on its own it is {@code marginal}, an estimate that serves to describe and scale it.
 */
public record Conditional(Law law, Distribution marginal, Location where) implements Distribution {
    @Override
    public String family() {
        return "conditional " + Keyword.of(law.family());
    }

    @Override
    public double mean() {
        return marginal.mean();
    }

    @Override
    public double std() {
        return marginal.std();
    }

    @Override
    public Interval support() {
        return marginal.support();
    }

    @Override
    public double logDensity(double x) {
        return marginal.logDensity(x);
    }

    @Override
    public double cdf(double x) {
        return marginal.cdf(x);
    }

    @Override
    public double survival(double x) {
        return marginal.survival(x);
    }

    @Override
    public double quantile(double p) {
        return marginal.quantile(p);
    }

    @Override
    public double upperQuantile(double q) {
        return marginal.upperQuantile(q);
    }

    @Override
    public double fromStandard(double u) {
        return marginal.fromStandard(u);
    }

    @Override
    public double toStandard(double x) {
        return marginal.toStandard(x);
    }

    @Override
    public double slope(double u) {
        return marginal.slope(u);
    }

    @Override
    public void fromStandard(double[] u, double[] x, int n) {
        marginal.fromStandard(u, x, n);
    }
}
