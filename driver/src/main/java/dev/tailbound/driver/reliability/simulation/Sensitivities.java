package dev.tailbound.driver.reliability.simulation;

import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.common.surface.SurfaceSlope;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.classification.FailureSums;
import dev.tailbound.worker.classification.FailureSums.Sum;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the failures of a population say about the variables. */
public final class Sensitivities {
    private static final double SIGNIFICANT = 4;

    private Sensitivities() {}

    /**
     * The variables' importance and the most likely failure point; nothing if no point failed.
     *
     * @param margin a cheap function that is at most zero on failure; null to take the likeliest failure drawn
     */
    public static List<Finding> of(JointDistribution inputs, SampleEstimate count, @Nullable ResponseSurface margin) {
        if (count.sums().nearest().isEmpty()) {
            return List.of();
        }
        double[] nearest = count.sums().nearest().get(0).point();
        double[] x = inputs.toPhysical(margin == null ? nearest : likeliest(margin, nearest));
        double[] alpha = inputs.importance(direction(count, nearest.length));
        Map<String, Double> importance = new LinkedHashMap<>();
        Map<String, Double> point = new LinkedHashMap<>();
        for (int i = 0; i < x.length; i++) {
            importance.put(inputs.names().get(i), alpha[i] * alpha[i]);
            point.put(inputs.names().get(i), x[i]);
        }
        return List.of(new Finding.Sensitivity(importance, point));
    }

    /**
     * Over the failures of a flat limit state, both (E u)² and |E u² - 1| are proportional to alpha². Their sum also
     * sees a variable that fails at both of its ends. Either counts only if it stands out of the sampling noise.
     */
    private static double[] direction(SampleEstimate count, int dimension) {
        FailureSums sums = count.sums();
        double noise = count.population().independent()
                ? Math.sqrt(sums.share(0, Sum.SQUARED) / (double) sums.size()) / sums.share(0, Sum.FAILED)
                : count.central().cov();
        double[] direction = new double[dimension];
        for (int k = 0; k < dimension; k++) {
            double mean = sums.moment(k, 1);
            double excess = Math.abs(sums.moment(k, 2) - 1);
            if (Math.abs(mean) > SIGNIFICANT * noise || excess > SIGNIFICANT * Math.sqrt(2) * noise) {
                direction[k] = Math.copySign(Math.sqrt(mean * mean + excess), mean);
            }
        }
        return direction;
    }

    /** Turns a failure point towards the limit state's normal for as long as that brings it nearer the origin. */
    private static double[] likeliest(ResponseSurface margin, double[] failure) {
        double[] origin = new double[failure.length];
        if (values(margin, List.of(origin))[0] <= 0) {
            return origin;
        }
        double[] best = entry(margin, failure);
        double turn = 1;
        for (int step = 0; step < 60 && turn > 1e-3; step++) {
            double[] normal = gradient(margin, best);
            double[] trial = Vectors.scaled(best, 1 - turn);
            Vectors.addTo(trial, -turn * Vectors.norm(best) / Vectors.norm(normal), normal);
            trial = Vectors.scaled(trial, (1 - 1e-9) * Vectors.norm(best) / Vectors.norm(trial));
            if (Double.isFinite(Vectors.norm(trial)) && values(margin, List.of(trial))[0] <= 0) {
                best = entry(margin, trial);
            } else {
                turn /= 2;
            }
        }
        return best;
    }

    /** Where the ray from the safe origin to a failure point enters the domain, by bisection. */
    private static double[] entry(ResponseSurface margin, double[] failure) {
        double safe = 0;
        double failed = 1;
        for (int round = 0; round < 8; round++) {
            double from = safe;
            double step = (failed - safe) / 16;
            double[] values = values(
                    margin,
                    IntStream.range(1, 16)
                            .mapToObj(i -> Vectors.scaled(failure, from + i * step))
                            .toList());
            int first = IntStream.range(0, 15)
                    .filter(i -> values[i] <= 0)
                    .findFirst()
                    .orElse(15);
            safe = from + first * step;
            failed = safe + step;
        }
        return Vectors.scaled(failure, failed);
    }

    private static double[] gradient(ResponseSurface margin, double[] at) {
        try {
            return SurfaceSlope.at(margin, at);
        } catch (RunFailedException undefined) {
            return new double[at.length];
        }
    }

    /** This search is a courtesy, so a point where the limit state is undefined only turns it back. */
    private static double[] values(ResponseSurface margin, List<double[]> points) {
        try {
            return Points.evaluated(points, margin).mean;
        } catch (RunFailedException undefined) {
            return points.stream().mapToDouble(point -> Double.NaN).toArray();
        }
    }
}
