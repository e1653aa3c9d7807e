package dev.tailbound.worker.classification;

import dev.tailbound.common.kernel.SplitMix;

/**
 * Which doubtful points a pass brings back, for each contour.
 *
 * @param thinning a point of weight w takes part with the probability w · thinning, so that a widely spread
 *     population offers the candidates that a plain one would
 */
public record CandidateSelection(LearningFunction learningFunction, int size, double thinning) {
    public static final CandidateSelection NONE = new CandidateSelection(LearningFunction.U, 0, 0);

    /** A point's priority, or minus infinity. Its first coordinate {@code mark} stands in for a random number. */
    double priority(double mark, double weight, double u, double deviation, double doubt) {
        if (learningFunction == LearningFunction.DOUBT) {
            return doubt / chance(mark);
        }
        return weight * thinning >= 1 || weight * thinning >= chance(mark)
                ? learningFunction.score(u, deviation)
                : Double.NEGATIVE_INFINITY;
    }

    private static double chance(double mark) {
        return SplitMix.uniform(Double.doubleToRawLongBits(mark), 0);
    }
}
