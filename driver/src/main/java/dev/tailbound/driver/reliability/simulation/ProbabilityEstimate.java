package dev.tailbound.driver.reliability.simulation;

import dev.tailbound.common.interval.Interval;

/**
 * The probability of one domain.
 *
 * @param sampling holds it at 95 % if every sign is right
 * @param misclassified the expected probability of the points whose sign is wrong, either way
 * @param surrogate its range when the whole contour moves by two standard deviations, or by the expected wrong signs
 *     if that is more
 */
public record ProbabilityEstimate(
        double pf, double standardError, Interval sampling, double misclassified, Interval surrogate) {
    /** Infinite where nothing failed. */
    public double cov() {
        return pf > 0 ? standardError / pf : Double.POSITIVE_INFINITY;
    }

    /** Both errors, added. */
    public Interval interval() {
        return new Interval(
                Math.max(0, sampling.lower() - (pf - surrogate.lower())),
                Math.min(1, sampling.upper() + (surrogate.upper() - pf)));
    }
}
