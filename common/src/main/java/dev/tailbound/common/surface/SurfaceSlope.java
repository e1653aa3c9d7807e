package dev.tailbound.common.surface;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The gradient of a surface's mean, by central differences. */
public final class SurfaceSlope {
    private static final double STEP = 1e-3;

    private SurfaceSlope() {}

    public static double[] at(ResponseSurface surface, double[] point) {
        List<double[]> points = new ArrayList<>();
        for (int j = 0; j < 2 * point.length; j++) {
            points.add(point.clone());
            points.get(j)[j / 2] += j % 2 == 0 ? STEP : -STEP;
        }
        double[] values = Points.evaluated(points, surface).mean;
        return IntStream.range(0, point.length)
                .mapToDouble(k -> (values[2 * k] - values[2 * k + 1]) / (2 * STEP))
                .toArray();
    }
}
