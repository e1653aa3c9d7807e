package dev.tailbound.worker.limitstate;

import dev.tailbound.common.probability.Distribution;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.surface.ResponseSurface;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A surface whose coordinates are, for each variable of bounded range, that variable itself less its mean and over its
 * standard deviation. The variables are independent.
 */
public record PhysicalSpaceSurface(ResponseSurface surface, JointDistribution inputs) implements ResponseSurface {
    /** Whether these coordinates exist, and differ from the standard normal ones. */
    public static boolean suits(JointDistribution inputs) {
        return inputs.isIndependent()
                && Arrays.stream(inputs.randomVariables())
                        .anyMatch(i -> isBounded(inputs.marginals().get(i)));
    }

    private static boolean isBounded(Distribution marginal) {
        return Double.isFinite(marginal.support().halfWidth());
    }

    /** The coordinates of the point u. */
    public static double[] coordinates(JointDistribution inputs, double[] u) {
        int[] random = inputs.randomVariables();
        return IntStream.range(0, u.length)
                .mapToDouble(k -> {
                    Distribution marginal = inputs.marginals().get(random[k]);
                    return isBounded(marginal)
                            ? (marginal.fromStandard(u[k]) - marginal.mean()) / marginal.std()
                            : u[k];
                })
                .toArray();
    }

    @Override
    public double cost() {
        return surface.cost() + inputs.cost();
    }

    @Override
    public Evaluator evaluator(double... levels) {
        Evaluator inner = surface.evaluator(levels);
        List<Distribution> marginals = Arrays.stream(inputs.randomVariables())
                .mapToObj(inputs.marginals()::get)
                .toList();
        double[] means = marginals.stream()
                .mapToDouble(marginal -> isBounded(marginal) ? marginal.mean() : 0)
                .toArray();
        double[] scales = marginals.stream()
                .mapToDouble(marginal -> isBounded(marginal) ? 1 / marginal.std() : 0)
                .toArray();
        double[][] saved = new double[means.length][0];
        return points -> {
            for (int k = 0; k < saved.length; k++) {
                if (scales[k] > 0) {
                    saved[k] = saved[k].length < points.size ? new double[points.mean.length] : saved[k];
                    double[] u = points.u[k];
                    System.arraycopy(u, 0, saved[k], 0, points.size);
                    marginals.get(k).fromStandard(u, u, points.size);
                    for (int i = 0; i < points.size; i++) {
                        u[i] = (u[i] - means[k]) * scales[k];
                    }
                }
            }
            inner.evaluate(points);
            for (int k = 0; k < saved.length; k++) {
                System.arraycopy(saved[k], 0, points.u[k], 0, scales[k] > 0 ? points.size : 0);
            }
        };
    }
}
