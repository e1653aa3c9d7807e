package dev.tailbound.worker.limitstate;

import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.surface.ResponseSurface;
import java.util.List;

/**
 * A failure domain that is made of orthants of the physical variables.
 *
 * @param scales for each variable, a factor that makes a larger value safer and its spread about one
 * @param corners scaled points
 * @param failing if true, a point fails when it is nowhere above some corner; if false, unless it is nowhere below one
 */
public record Orthants(JointDistribution inputs, double[] scales, List<double[]> corners, boolean failing)
        implements ResponseSurface {
    @Override
    public double cost() {
        return inputs.cost() + (double) corners.size() * scales.length;
    }

    @Override
    public Evaluator evaluator(double... levels) {
        int[] random = inputs.randomVariables();
        double side = failing ? 1 : -1;
        return points -> {
            double[][] x = new double[scales.length][points.mean.length];
            inputs.toPhysical(points.u, x, points.size);
            for (int i = 0; i < points.size; i++) {
                double nearest = Double.POSITIVE_INFINITY;
                for (double[] corner : corners) {
                    double outside = Double.NEGATIVE_INFINITY;
                    for (int k : random) {
                        outside = Math.max(outside, side * (scales[k] * x[k][i] - corner[k]));
                    }
                    nearest = Math.min(nearest, outside);
                }
                points.mean[i] = side * nearest;
                points.variance[i] = 0;
            }
        };
    }
}
