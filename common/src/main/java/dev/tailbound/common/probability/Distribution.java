package dev.tailbound.common.probability;

import dev.tailbound.common.interval.Interval;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;

/**
 * The distribution of one variable. Each tail has its own functions, so that neither is computed as one minus the
 * other. Constructors refuse impossible parameters with an {@link IllegalArgumentException} worded for the user.
 */
public sealed interface Distribution
        permits Beta,
                Conditional,
                GeneralizedExtremeValue,
                GeneralizedPareto,
                Shifted,
                Tabulated,
                FarTruncated,
                Fixed,
                Frechet,
                Gamma,
                Gumbel,
                GumbelMin,
                Lognormal,
                Normal,
                Triangular,
                Truncated,
                Uniform,
                Weibull {
    /** The name of its family, as reports give it. */
    String family();

    /** Infinite where the tail is too heavy for it, as is {@link #std}. */
    double mean();

    double std();

    Interval support();

    double logDensity(double x);

    /** P(X &le; x). */
    double cdf(double x);

    /** P(X &gt; x). */
    double survival(double x);

    /** The x at which {@link #cdf} is p. */
    double quantile(double p);

    /** The x at which {@link #survival} is q. */
    double upperQuantile(double q);

    /** The value with the same rank as the standard normal {@code u}; constant beyond |u| = 37.5, where Φ underflows. */
    default double fromStandard(double u) {
        double tail = Math.max(StandardNormal.cdf(-Math.abs(u)), Double.MIN_NORMAL);
        return u < 0 ? quantile(tail) : upperQuantile(tail);
    }

    /** {@link #fromStandard(double)} of the first n values, to about 1e-11 in u. The arrays may be the same one. */
    default void fromStandard(double[] u, double[] x, int n) {
        QuantileTable.of(this).apply(u, x, n);
    }

    /** The inverse of {@link #fromStandard(double)}; infinite outside the support. */
    default double toStandard(double x) {
        double below = cdf(x);
        return below < 0.5 ? StandardNormal.quantile(below) : -StandardNormal.quantile(survival(x));
    }

    /** The derivative of {@link #fromStandard(double)}: φ(u) / f(x). */
    default double slope(double u) {
        double logDensity = logDensity(fromStandard(u));
        // Where x has rounded to the end of its range the density may vanish, though x has stopped moving.
        return Double.isFinite(logDensity) ? FastMath.exp(StandardNormal.logDensity(u) - logDensity) : 0;
    }

    /** The mean of a function, by the trapezoidal rule in standard normal space. It converges geometrically if that is smooth. */
    default double expectation(DoubleUnaryOperator function) {
        double step = 0.05;
        double sum = 0;
        for (int i = -400; i <= 400; i++) {
            sum += StandardNormal.density(i * step) * function.applyAsDouble(fromStandard(i * step));
        }
        return sum * step;
    }

    /** The mean, or the median if there is none. */
    default double centre() {
        return Double.isFinite(mean()) ? mean() : quantile(0.5);
    }
}
