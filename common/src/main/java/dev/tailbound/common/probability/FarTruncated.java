package dev.tailbound.common.probability;

import dev.tailbound.common.interval.Interval;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.util.FastMath;

/**
 * {@code base} on a range so far out in a tail that its probability underflows. There the density falls away from the near
 * end, and only its logarithm is used: masses are Gauss-Legendre sums relative to it, on panels that widen outwards.
 *
 * @param logMass the logarithm of the base's probability of the range
 */
public record FarTruncated(Distribution base, double near, double far, double logMass) implements Distribution {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(12, 0, 1);

    static FarTruncated of(Distribution base, double lower, double upper) {
        double from = Math.max(lower, base.support().lower());
        double to = Math.min(upper, base.support().upper());
        boolean above = from > base.quantile(0.5);
        double near = above ? from : to;
        double far = above ? to : from;
        double logMass = from < to && Double.isFinite(base.logDensity(near)) ? logMass(base, near, far) : Double.NaN;
        if (!Double.isFinite(logMass)) {
            throw new IllegalArgumentException(
                    "the distribution has no probability between " + lower + " and " + upper);
        }
        return new FarTruncated(base, near, far, logMass);
    }

    @Override
    public String family() {
        return "truncated " + base.family();
    }

    @Override
    public double mean() {
        return Double.isInfinite(far) && Double.isInfinite(base.mean()) ? base.mean() : expectation(x -> x);
    }

    @Override
    public double std() {
        if (Double.isInfinite(far) && Double.isInfinite(base.std())) {
            return base.std();
        }
        double mean = mean();
        return Math.sqrt(expectation(x -> (x - mean) * (x - mean)));
    }

    @Override
    public Interval support() {
        return new Interval(Math.min(near, far), Math.max(near, far));
    }

    @Override
    public double logDensity(double x) {
        return support().contains(x) ? base.logDensity(x) - logMass : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double cdf(double x) {
        return Math.min(1, FastMath.exp(logShare(x, near > far)));
    }

    @Override
    public double survival(double x) {
        return Math.min(1, FastMath.exp(logShare(x, near < far)));
    }

    @Override
    public double quantile(double p) {
        return with(p, near > far);
    }

    @Override
    public double upperQuantile(double q) {
        return with(q, near < far);
    }

    /** The logarithm of the share beyond x, or of that between the near end and x. */
    private double logShare(double x, boolean beyond) {
        double inside = Parameters.clamp(x, support().lower(), support().upper());
        return (beyond ? logMass(base, inside, far) : logMass(base, near, inside)) - logMass;
    }

    /** Newton's method on the logarithm of the smaller share, kept within a bracket. */
    private double with(double share, boolean beyond) {
        if (share > 0.5) {
            return with(1 - share, !beyond);
        }
        if (share <= 0) {
            return beyond ? far : near;
        }
        double outwards = Math.signum(far - near);
        double inner = near;
        double outer = far;
        double x = near + outwards * FastMath.exp(-logDensity(near)) * (beyond ? -FastMath.log(share) : share);
        for (int step = 0; step < 100; step++) {
            if (!(outwards * (x - inner) >= 0 && outwards * (outer - x) > 0)) {
                x = Double.isFinite(outer) ? 0.5 * (inner + outer) : 2 * inner - near;
            }
            if (x == near) {
                break;
            }
            double log = logShare(x, beyond);
            double excess = (log - FastMath.log(share)) * (beyond ? 1 : -1);
            inner = excess > 0 ? x : inner;
            outer = excess > 0 ? outer : x;
            if (Math.abs(excess) < 1e-11 || Math.abs(outer - inner) <= 2 * Math.ulp(x)) {
                break;
            }
            double next = x + outwards * excess * FastMath.exp(log - logDensity(x));
            if (next == x) {
                break;
            }
            x = next;
        }
        return Parameters.clamp(x, support().lower(), support().upper());
    }

    /** The density is greatest at {@code from}. */
    private static double logMass(Distribution base, double from, double to) {
        double top = base.logDensity(from);
        if (from == to || !Double.isFinite(top)) {
            return Double.NEGATIVE_INFINITY;
        }
        double outwards = Math.signum(to - from);
        double length = Math.abs(to - from);
        double width = Math.min(length, Math.max(Math.abs(from), Math.abs(from - base.centre())));
        while (!(top - base.logDensity(from + outwards * width) < 2)) {
            width /= 2;
        }
        double sum = 0;
        double last = 1;
        for (double done = 0; done < length && last > 1e-17 * sum; done += width, width *= 1.3) {
            double start = done;
            double span = Math.min(width, length - done);
            last = span
                    * RULE.integrate(t -> FastMath.exp(base.logDensity(from + outwards * (start + span * t)) - top));
            sum += last;
        }
        return top + FastMath.log(sum);
    }
}
