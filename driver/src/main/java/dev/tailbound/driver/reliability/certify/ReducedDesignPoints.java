package dev.tailbound.driver.reliability.certify;

import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.probability.RandomField;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.cascade.Cascade;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds design points on the middle of the reduced bounds, by following the slope to the first failure on each ray. They only guide
 * the sampling, so a rough or a missing one costs points and never truth.
 */
record ReducedDesignPoints(Cascade cascade) {
    private static final double STEP = 1e-4;
    private static final int TURNS = 10;
    private static final int TICKS = 16;

    /** What one gradient may cost, in nanoseconds. */
    private static final double GRADIENT_COST = 5e7;

    /** The nearest failure that was met from a start; empty if there was none, or if the origin fails. */
    Optional<double[]> from(int limitState, double[] start) {
        double[] best = Vectors.norm(start) > 0 ? entry(limitState, start) : null;
        double[] at = best == null ? start : best;
        double turn = 1;
        for (int round = 0; round < TURNS; round++) {
            double[] slope = cascade.inputs().pullBack(gradient(limitState, at));
            double norm = Vectors.norm(slope);
            if (!(norm > 0 && norm < Double.POSITIVE_INFINITY)) {
                break;
            }
            double[] direction = Vectors.scaled(slope, -turn / norm);
            if (best != null) {
                if (Vectors.dot(best, slope) < -0.999 * norm * Vectors.norm(best)) {
                    break;
                }
                Vectors.addTo(direction, (1 - turn) / Vectors.norm(best), best);
            }
            double[] found = entry(limitState, direction);
            if (found != null && (best == null || Vectors.norm(found) < Vectors.norm(best))) {
                best = found;
            } else if (best != null) {
                turn /= 2;
            }
            at = best == null ? Vectors.scaled(direction, Points.REACH / 2) : best;
        }
        return Optional.ofNullable(best);
    }

    /** Where a ray from the safe origin first fails, or null. */
    private double @Nullable [] entry(int limitState, double[] direction) {
        double[] unit = Vectors.scaled(direction, 1 / Vectors.norm(direction));
        ResponseSurface surface = cascade.surface(limitState, cascade.stages() - 1);
        double safe = 0;
        double step = Points.REACH / TICKS;
        for (int round = 0; round < 3; round++, step /= TICKS) {
            List<double[]> ray = new ArrayList<>();
            for (int k = 0; k <= TICKS; k++) {
                ray.add(Vectors.scaled(unit, safe + k * step));
            }
            double[] values = Points.evaluated(ray, surface).mean;
            int first = IntStream.rangeClosed(0, TICKS)
                    .filter(k -> values[k] <= 0)
                    .findFirst()
                    .orElse(0);
            if (first == 0 && round == 0) {
                return null;
            }
            safe += Math.max(0, first - 1) * step;
        }
        return Vectors.scaled(unit, safe + TICKS * step);
    }

    /** By differences: with respect to u for a declared variable, and to its own normal score for a cell. */
    double[] gradient(int limitState, double[] u) {
        JointDistribution inputs = cascade.inputs();
        int[] random = inputs.randomVariables();
        double[] x = inputs.toPhysical(u);
        double[] scores = inputs.scores(u);
        double[] values =
                cascade.middles(limitState, cascade.stageWithin(GRADIENT_COST / u.length), u.length + 1, k -> {
                    if (k == u.length) {
                        return x;
                    }
                    if (inputs.isCell(random[k])) {
                        double[] moved = x.clone();
                        moved[random[k]] = inputs.marginals().get(random[k]).fromStandard(scores[k] + STEP);
                        return moved;
                    }
                    double[] moved = u.clone();
                    moved[k] += STEP;
                    return inputs.toPhysical(moved);
                });
        return IntStream.range(0, u.length)
                .mapToDouble(k -> (values[k] - values[u.length]) / STEP)
                .toArray();
    }

    /** Each variable's share at a design point. That of a field is spread over its cells by the squares of their own slopes. */
    Finding.Sensitivity sensitivity(double[] u) {
        JointDistribution inputs = cascade.inputs();
        int[] random = inputs.randomVariables();
        double[] slopes = gradient(0, u);
        boolean smooth = Vectors.norm(slopes) > 0 && Vectors.norm(slopes) < Double.POSITIVE_INFINITY;
        double[] shares = Arrays.stream(inputs.importance(smooth ? inputs.pullBack(slopes) : u))
                .map(alpha -> alpha * alpha)
                .toArray();
        for (RandomField field : inputs.fields()) {
            int first = field.grid().first();
            int from = Arrays.binarySearch(random, first);
            double[] own = smooth && from >= 0
                    ? Arrays.copyOfRange(slopes, from, from + field.grid().size())
                    : new double[0];
            double squares = Vectors.dot(own, own);
            double total = Arrays.stream(shares, first, first + own.length).sum();
            for (int cell = 0; squares > 0 && cell < own.length; cell++) {
                shares[first + cell] = total * own[cell] * own[cell] / squares;
            }
        }
        return new Finding.Sensitivity(inputs.named(shares), inputs.named(inputs.toPhysical(u)));
    }
}
