package dev.tailbound.common.probability;

import static org.apache.commons.math3.special.Gamma.logGamma;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.util.FastMath;

/**
 * Moments of E^t for a unit exponential E, whose mean is Γ(1 + t). It is a Weibull variable for t = 1 / shape, and a
 * Fréchet one for t = −1 / shape.
 */
final class ExponentialPower {
    private ExponentialPower() {}

    static double mean(double t) {
        return FastMath.exp(logGamma(1 + t));
    }

    /** The coefficient of variation, for t above −1/2. */
    static double cov(double t) {
        // Near 0 the difference of logarithms cancels; its series starts ζ(2) t² − 2 ζ(3) t³.
        double logRatio = Math.abs(t) < 1e-4
                ? t * t * (Math.PI * Math.PI / 6 - 2.404113806319188 * t)
                : logGamma(1 + 2 * t) - 2 * logGamma(1 + t);
        return Math.sqrt(FastMath.expm1(logRatio));
    }

    /** The t between 0 and {@code limit} that has this coefficient of variation. */
    static double withCov(double cov, double limit) {
        if (!(cov < cov(limit))) {
            throw new IllegalArgumentException("a coefficient of variation of " + cov + " is too large");
        }
        return new BrentSolver(1e-15, Double.MIN_NORMAL, 0)
                .solve(2000, t -> cov(t) - cov, Math.min(0, limit), Math.max(0, limit));
    }
}
