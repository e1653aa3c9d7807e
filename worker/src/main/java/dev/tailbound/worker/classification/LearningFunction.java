package dev.tailbound.worker.classification;

import org.apache.commons.math3.util.FastMath;

/** The learning function of an adaptive method: it ranks the points whose sign is in doubt. */
public enum LearningFunction {
    /** A random sample in proportion to the doubt: priority sampling (Duffield, Lund and Thorup 2007). */
    DOUBT,
    /** The least |mean| / deviation (Echard, Gayton and Lemaire 2011). */
    U,
    /** The expected feasibility within two deviations of the level (Bichon et al. 2008). */
    EFF;

    /** The score of a point {@code u} deviations from the level, for the two functions that judge it alone. */
    public double score(double u, double deviation) {
        return this == U ? -u : deviation * (loss(u - 2) - 2 * loss(u) + loss(u + 2));
    }

    /** E max(0, Z - x), for a standard normal Z. */
    private static double loss(double x) {
        double tail = x < 0 ? 1 - NormalTail.beyond(-x) : NormalTail.beyond(x);
        return FastMath.exp(-0.5 * x * x) / Math.sqrt(2 * Math.PI) - x * tail;
    }
}
