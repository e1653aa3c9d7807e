package dev.tailbound.worker.pass;

import dev.tailbound.common.kernel.SplitMix;
import org.apache.commons.math3.util.FastMath;

/**
 * Which doubtful points a pass brings back, for each contour.
 *
 * @param thinning a point of weight w takes part with the probability w · thinning, so that a widely spread
 *     population offers the candidates that a plain one would
 */
public record Shortlist(Ranking ranking, int size, double thinning) {
    public static final Shortlist NONE = new Shortlist(Ranking.U, 0, 0);

    /** What makes a candidate good. */
    public enum Ranking {
        /** A random sample in proportion to the doubt: priority sampling (Duffield, Lund and Thorup 2007). */
        DOUBT,
        /** The least |mean| / deviation (Echard, Gayton and Lemaire 2011). */
        U,
        /** The expected feasibility within two deviations of the level (Bichon et al. 2008). */
        EFF;

        /** The score of a point {@code u} deviations from the level, for the two rankings that judge it alone. */
        public double score(double u, double deviation) {
            return this == U ? -u : deviation * (loss(u - 2) - 2 * loss(u) + loss(u + 2));
        }

        /** E max(0, Z - x), for a standard normal Z. */
        private static double loss(double x) {
            double tail = x < 0 ? 1 - NormalTail.beyond(-x) : NormalTail.beyond(x);
            return FastMath.exp(-0.5 * x * x) / Math.sqrt(2 * Math.PI) - x * tail;
        }
    }

    /** A point's priority, or minus infinity. Its first coordinate {@code mark} stands in for a random number. */
    double priority(double mark, double weight, double u, double deviation, double doubt) {
        if (ranking == Ranking.DOUBT) {
            return doubt / chance(mark);
        }
        return weight * thinning >= 1 || weight * thinning >= chance(mark)
                ? ranking.score(u, deviation)
                : Double.NEGATIVE_INFINITY;
    }

    private static double chance(double mark) {
        return SplitMix.uniform(Double.doubleToRawLongBits(mark), 0);
    }
}
