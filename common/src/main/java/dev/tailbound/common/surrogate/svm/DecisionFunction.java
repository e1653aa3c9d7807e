package dev.tailbound.common.surrogate.svm;

import dev.tailbound.common.kernel.Kernels;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.common.surrogate.Correlation;
import dev.tailbound.common.surrogate.KernelExpansion;
import java.util.Arrays;

/**
 * A support vector machine's decision function f = constant + Σ weight exp(-|u - centre|² / 2σ²). Its deviation is half
 * of a band around its contour: the margin |f| ≤ 1, or the points within {@code distance} if that is wider.
 * Outside the band it has none.
 *
 * @param weights one for each centre, then the constant
 * @param moments for each coordinate, the centres' weights times that coordinate of theirs
 */
public record DecisionFunction(KernelExpansion expansion, double[] weights, double[][] moments, double distance)
        implements ResponseSurface {
    private static final int TILE = Kernels.TILE;

    public static DecisionFunction of(double width, double[][] centres, double[] weights, double distance) {
        double[] rates = new double[centres[0].length];
        Arrays.fill(rates, Correlation.GAUSSIAN.rate(width));
        double[][] moments = new double[rates.length][centres.length];
        for (int k = 0; k < rates.length; k++) {
            for (int j = 0; j < centres.length; j++) {
                moments[k][j] = weights[j] * centres[j][k];
            }
        }
        return new DecisionFunction(
                KernelExpansion.of(Correlation.GAUSSIAN, rates, centres, 1), weights, moments, distance);
    }

    @Override
    public double cost() {
        return 1.5 * expansion.cost();
    }

    @Override
    public Evaluator evaluator(double... levels) {
        KernelExpansion.Workspace workspace = expansion.workspace();
        double[] moment = new double[TILE];
        double scale = 2 * expansion.rates()[0] * distance;
        return points -> {
            for (int from = 0; from < points.size; from += TILE) {
                workspace.expand(points.u, from);
                Kernels.get().combine(weights, workspace.features, points.mean, from);
                Arrays.fill(points.variance, from, from + TILE, 0);
                for (int k = 0; k < moments.length; k++) {
                    Kernels.get().combine(moments[k], workspace.features, moment, 0);
                    for (int i = from; i < from + TILE; i++) {
                        double rise = scale
                                * (moment[i - from] - points.u[k][i] * (points.mean[i] - weights[weights.length - 1]));
                        points.variance[i] += rise * rise;
                    }
                }
                for (int i = from; i < from + TILE; i++) {
                    double band = Math.max(1, points.variance[i]);
                    points.variance[i] = points.mean[i] * points.mean[i] < band ? 0.25 * band : 0;
                }
            }
        };
    }
}
