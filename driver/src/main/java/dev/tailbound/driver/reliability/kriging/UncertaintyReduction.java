package dev.tailbound.driver.reliability.kriging;

import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.classification.Candidate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The errors of kriging at some points, with the doubt that each stands for, as solves would change them. */
public final class UncertaintyReduction implements KrigingRule.Knowledge {
    private final double[][] covariance;
    private final double[] weights;
    private final double[] initial;
    private final double noise;

    /**
     * Takes over the two arrays.
     *
     * @param weights the doubt of each leading point; further points can be solved but have none
     * @param noise the variance of a solve's own error
     */
    public UncertaintyReduction(double[][] covariance, double[] weights, double noise) {
        this.covariance = covariance;
        this.weights = weights;
        this.noise = noise;
        initial = IntStream.range(0, covariance.length)
                .mapToDouble(this::variance)
                .toArray();
    }

    /** Each of a priority sample stands for its own doubt, or for the least priority taken if that is more. */
    public static double[] weights(List<Candidate> candidates) {
        double threshold = candidates.get(candidates.size() - 1).priority();
        return candidates.stream()
                .mapToDouble(candidate -> Math.max(candidate.doubt(), threshold))
                .toArray();
    }

    @Override
    public double removedBy(int point) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * (1 - deviationLeft(i, point));
        }
        return sum;
    }

    @Override
    public double varianceLeft(int point) {
        return variance(point) / initial[point];
    }

    @Override
    public void observe(int point) {
        Arrays.setAll(weights, i -> weights[i] * deviationLeft(i, point));
        double[] link = covariance[point].clone();
        double total = variance(point);
        for (int i = 0; i < covariance.length; i++) {
            Vectors.addTo(covariance[i], -link[i] / total, link);
        }
    }

    /** The share of one point's deviation that a solve at another would leave. */
    public double deviationLeft(int at, int solved) {
        double link = covariance[solved][at];
        return Math.sqrt(Math.max(0, 1 - link * link / (variance(at) * variance(solved))));
    }

    private double variance(int point) {
        return Math.max(0, covariance[point][point]) + noise + 1e-100;
    }
}
