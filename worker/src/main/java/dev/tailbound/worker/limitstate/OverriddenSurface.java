package dev.tailbound.worker.limitstate;

import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.common.surface.Vectors;
import java.util.List;

/**
 * A surface that has the sign of {@code value} in some half-spaces, whatever it would be there.
 *
 * @param regions each half-space by its nearest point
 */
public record OverriddenSurface(ResponseSurface surface, List<double[]> regions, double value)
        implements ResponseSurface {
    @Override
    public double cost() {
        return surface.cost()
                + regions.stream().mapToInt(region -> region.length).sum();
    }

    @Override
    public Evaluator evaluator(double... levels) {
        Evaluator inner = surface.evaluator(levels);
        return points -> {
            inner.evaluate(points);
            for (double[] region : regions) {
                double edge = Vectors.dot(region, region);
                for (int i = 0; i < points.size; i++) {
                    double along = 0;
                    for (int k = 0; k < region.length; k++) {
                        along += region[k] * points.u[k][i];
                    }
                    points.mean[i] = along >= edge ? value : points.mean[i];
                }
            }
        };
    }
}
