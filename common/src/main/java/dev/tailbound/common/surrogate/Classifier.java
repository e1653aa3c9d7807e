package dev.tailbound.common.surrogate;

import dev.tailbound.common.kernel.Kernels;
import dev.tailbound.common.surface.Surface;
import java.util.Arrays;

/**
 * A support vector machine's decision function, Σ weight exp(-|u - centre|² / 2σ²) plus a constant, with the same
 * stated doubt everywhere.
 */
public record Classifier(Expansion expansion, double[] weights, double variance) implements Surface {
    /** The weights are the constant and then one for each centre. */
    public static Classifier of(double width, double[][] centres, double[] weights, double deviation) {
        double[] rates = new double[centres[0].length];
        Arrays.fill(rates, Correlation.GAUSSIAN.rate(width));
        return new Classifier(Expansion.of(Correlation.GAUSSIAN, rates, centres, 1), weights, deviation * deviation);
    }

    @Override
    public double cost() {
        return expansion.cost();
    }

    @Override
    public Evaluator evaluator(double... levels) {
        Expansion.Workspace workspace = expansion.workspace();
        return points -> {
            for (int from = 0; from < points.size; from += Kernels.TILE) {
                workspace.expand(points.u, from);
                Kernels.get().combine(weights, workspace.features, points.mean, from);
            }
            Arrays.fill(points.variance, 0, points.size, variance);
        };
    }
}
