package dev.tailbound.driver.reliability.response;

import dev.tailbound.common.surface.Vectors;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * Measures a surrogate's error in Pf on the model itself, from solves that it had not seen when it predicted them.
 *
 * <p>The points are drawn in proportion to their doubt, which is the deviation σ times the density on the contour. If M
 * is the expected misclassified probability, Pf errs by M / √(2/π) times the mean of their scores z, to first order and
 * whether or not σ is right. The bound takes that mean with Student's 95 % limit, over the latest solves.
 */
final class ModelCheck {
    /** A wilder score says that the surrogate has changed, rather than how wrong it now is. */
    private static final double WILDEST = 6;

    private static final int LEAST_WINDOW = 10;
    private static final int WIDEST_WINDOW = 120;

    private final List<Double> scores = new ArrayList<>();
    private boolean censored;

    void add(double score) {
        scores.add(Double.isNaN(score) ? WILDEST : Math.max(-WILDEST, Math.min(WILDEST, score)));
    }

    /** Says whether a solve may fail to show the branch that it was picked for. The check then sees only a part of the error. */
    void censored(boolean may) {
        censored = may;
    }

    boolean isCensored() {
        return censored;
    }

    void clear() {
        scores.clear();
    }

    int count() {
        return scores.size();
    }

    /** The bound on the relative error of Pf, for a surrogate that expects to misclassify this share of it. */
    double error(double misclassified) {
        int n = Math.min(scores.size(), Math.max(LEAST_WINDOW, Math.min(WIDEST_WINDOW, scores.size() / 2)));
        if (n == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double[] latest = scores.stream()
                .skip(scores.size() - n)
                .mapToDouble(Double::doubleValue)
                .toArray();
        // One more score of 1 stands for the surrogate's own claim, so that a few lucky solves do not decide.
        double spread = Math.sqrt((Vectors.dot(latest, latest) + 1) / (n + 1));
        double shift = misclassified * Math.sqrt(Math.PI / 2);
        double limit = TDistribution.of(n).inverseSurvivalProbability(0.025) * spread / Math.sqrt(n);
        return shift * Math.hypot(Vectors.sum(latest) / n, limit) + 0.5 * shift * shift * spread * spread;
    }
}
