package dev.tailbound.common.probability;

import dev.tailbound.common.interval.Interval;

/** The smallest-value distribution: P(X &gt; x) = exp(−exp((x − location) / scale)). */
public record GumbelMin(double location, double scale) implements Distribution {
    public GumbelMin {
        Parameters.positive("scale", scale);
    }

    static GumbelMin negating(Gumbel mirror) {
        return new GumbelMin(-mirror.location(), mirror.scale());
    }

    @Override
    public String family() {
        return "gumbel-min";
    }

    @Override
    public double mean() {
        return -mirror().mean();
    }

    @Override
    public double std() {
        return mirror().std();
    }

    @Override
    public Interval support() {
        return Parameters.REALS;
    }

    @Override
    public double logDensity(double x) {
        return mirror().logDensity(-x);
    }

    @Override
    public double cdf(double x) {
        return mirror().survival(-x);
    }

    @Override
    public double survival(double x) {
        return mirror().cdf(-x);
    }

    @Override
    public double quantile(double p) {
        return -mirror().upperQuantile(p);
    }

    @Override
    public double upperQuantile(double q) {
        return -mirror().quantile(q);
    }

    private Gumbel mirror() {
        return new Gumbel(-location, scale);
    }
}
