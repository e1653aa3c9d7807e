package dev.tailbound.driver.output.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** The zero contour of values on a grid, by marching triangles. */
final class Contours {
    private Contours() {}

    /** Segments as x0, y0, x1, y1. The value at (xs[i], ys[j]) is {@code values[i + j * xs.length]}; NaN leaves a gap. */
    static List<double[]> zero(double[] xs, double[] ys, double[] values) {
        int n = xs.length;
        List<double[]> segments = new ArrayList<>();
        for (int corner = 0; corner < n * (ys.length - 1); corner++) {
            for (int side = 0; side < 2 && corner % n < n - 1; side++) {
                int[] triangle = {corner, corner + (side == 0 ? 1 : n), corner + n + 1};
                DoubleStream.Builder ends = DoubleStream.builder();
                for (int edge = 0; edge < 3; edge++) {
                    int a = triangle[edge];
                    int b = triangle[(edge + 1) % 3];
                    double t = values[a] / (values[a] - values[b]);
                    if ((values[a] > 0) != (values[b] > 0) && Double.isFinite(t)) {
                        ends.add(xs[a % n] + t * (xs[b % n] - xs[a % n])).add(ys[a / n] + t * (ys[b / n] - ys[a / n]));
                    }
                }
                double[] segment = ends.build().toArray();
                if (segment.length == 4) {
                    segments.add(segment);
                }
            }
        }
        return segments;
    }
}
