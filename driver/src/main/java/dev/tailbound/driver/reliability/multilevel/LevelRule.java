package dev.tailbound.driver.reliability.multilevel;

import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surrogate.kriging.Kriging;
import dev.tailbound.driver.reliability.active.LearningRule;
import dev.tailbound.driver.reliability.kriging.UncertaintyReduction;
import dev.tailbound.worker.classification.Candidate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Picks points, and a mesh for each, by what a kriging model over several meshes knows.
 *
 * @param levels the level of each mesh
 * @param wanted the level whose contour matters
 * @param augmented whether the mesh follows the augmented U rule, or else benefit for cost
 * @param plan receives the mesh of each point that is picked
 */
record LevelRule(
        Kriging model,
        MeshHierarchy meshes,
        double[] levels,
        double wanted,
        boolean augmented,
        BiConsumer<double[], Fidelity> plan)
        implements LearningRule {
    /** The covariance has a row for each candidate on each mesh, so only the best few are tried on them. */
    private static final int TRIED = 24;

    private static final double SURE = 2;

    @Override
    public List<double[]> pick(int contour, List<Candidate> candidates, int count) {
        int n = candidates.size();
        int tried = Math.min(n, Math.max(TRIED, 2 * count));
        List<double[]> points =
                new ArrayList<>(candidates.stream().map(Candidate::point).toList());
        double[] at = new double[n + tried * levels.length];
        Arrays.setAll(at, row -> row < n ? wanted : levels[(row - n) / tried]);
        for (int row = n; row < at.length; row++) {
            points.add(points.get((row - n) % tried));
        }
        double[][] covariance = model.covariance(points, at);
        for (int row = n; row < at.length; row++) {
            covariance[row][row] += model.noise(at[row]);
        }
        UncertaintyReduction reduction =
                new UncertaintyReduction(covariance, UncertaintyReduction.weights(candidates), 0);
        Points values = Points.evaluated(points.subList(0, tried), model.predictor(wanted));
        List<Integer> open = new ArrayList<>(IntStream.range(0, tried).boxed().toList());
        List<double[]> picked = new ArrayList<>();
        while (picked.size() < Math.min(count, tried)) {
            IntBinaryOperator row = (point, mesh) -> n + mesh * tried + point;
            IntUnaryOperator meshOf =
                    point -> best(mesh -> reduction.removedBy(row.applyAsInt(point, mesh)) / meshes.cost(mesh));
            int point = Collections.max(open, Comparator.comparingDouble(i -> {
                int mesh = augmented ? levels.length - 1 : meshOf.applyAsInt(i);
                return reduction.removedBy(row.applyAsInt(i, mesh)) / meshes.cost(mesh);
            }));
            double u = Math.abs(values.mean[point]) / Math.sqrt(values.variance[point] * reduction.varianceLeft(point));
            int mesh = augmented
                    ? coarsestThatDecides(u, each -> reduction.deviationLeft(point, row.applyAsInt(point, each)))
                    : meshOf.applyAsInt(point);
            reduction.observe(row.applyAsInt(point, mesh));
            open.remove(Integer.valueOf(point));
            picked.add(points.get(point));
            plan.accept(points.get(point), meshes.all().get(mesh));
        }
        return picked;
    }

    private int best(IntToDoubleFunction score) {
        return IntStream.range(0, levels.length)
                .boxed()
                .max(Comparator.comparingDouble(score::applyAsDouble))
                .orElseThrow();
    }

    /**
     * The coarsest mesh whose solve is expected to lift U to 2. No mesh does that for a point on the contour, so one
     * also serves if it removes a fair part of the deviation that the finest would.
     */
    private int coarsestThatDecides(double u, IntToDoubleFunction deviationLeft) {
        double most = 1 - deviationLeft.applyAsDouble(levels.length - 1);
        return IntStream.range(0, levels.length)
                .filter(mesh -> {
                    double left = deviationLeft.applyAsDouble(mesh);
                    return (u < SURE && u >= SURE * left) || 1 - left >= 0.4 * most;
                })
                .findFirst()
                .orElse(levels.length - 1);
    }
}
