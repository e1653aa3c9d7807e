package dev.tailbound.driver.reliability.response;

import dev.tailbound.common.surrogate.kriging.Prediction;
import dev.tailbound.common.surrogate.kriging.TrainingPoint;
import dev.tailbound.common.surrogate.kriging.Warp;
import java.util.List;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * A response as the least or the greatest of one or more smooth branches.
 *
 * @param sign 1 if it is their least, and -1 if it is their greatest
 * @param orphans the solves that no branch explains
 */
record ResponseFit(List<Regression> branches, int sign, List<double[]> orphans) {
    /** The degrees of freedom of the errors' Student distribution. Its heavy tails keep one wild score from deciding. */
    private static final double FREEDOM = 6;

    private static final TDistribution ERRORS = TDistribution.of(FREEDOM);

    /**
     * How a new value compares with the prediction.
     *
     * @param branch the one that most likely gave it
     * @param scores how many deviations it lies above each branch's mean
     * @param predicted the response before the value was known
     */
    record Residual(int branch, double[] scores, double predicted) {
        double score() {
            return scores[branch];
        }
    }

    Residual residual(TrainingPoint sample) {
        return residual(
                sample,
                branches.stream().map(branch -> branch.at(sample.point())).toList());
    }

    /** The likelihood of a branch is its own density at the value, times the chance that every other lies beyond it. */
    Residual residual(TrainingPoint sample, List<Prediction> predictions) {
        double[] scores = new double[branches.size()];
        double predicted = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        int likeliest = 0;
        for (int b = 0; b < scores.length; b++) {
            Warp warp = branches.get(b).warp();
            double slope = warp.slope(sample.value());
            double deviation = Math.hypot(predictions.get(b).deviation(), sample.noise() * slope);
            scores[b] = (warp.apply(sample.value()) - predictions.get(b).mean()) / deviation;
            predicted =
                    Math.min(predicted, sign * warp.invert(predictions.get(b).mean()));
            double hazard = scores.length == 1
                    ? 0
                    : ERRORS.logDensity(scores[b]) + StrictMath.log(slope / deviation) - logBeyond(sign * scores[b]);
            if (hazard > greatest) {
                greatest = hazard;
                likeliest = b;
            }
        }
        return new Residual(likeliest, scores, sign * predicted);
    }

    /** The score of the likeliest branch, or of one that the value has shown to be less extreme than was predicted. */
    double worstScore(Residual residual) {
        double worst = residual.score();
        for (double score : residual.scores) {
            worst = sign * score > Math.abs(worst) ? score : worst;
        }
        return worst;
    }

    /** The logarithm of the chance that an error exceeds a score. */
    static double logBeyond(double score) {
        return StrictMath.log(Math.max(ERRORS.survivalProbability(Math.min(score, 1e30)), Double.MIN_NORMAL));
    }
}
