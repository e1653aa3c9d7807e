package dev.tailbound.common.sampling;

import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.common.surface.SurfaceSlope;
import dev.tailbound.common.surface.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A rough design point of a surface, found along rays so that a piece which is flat around the origin does not mislead. */
public final class NearestFailure {
    private static final int STEPS = 63;
    private static final int TURNS = 4;

    private NearestFailure() {}

    /** The nearest failing point on a few rays, each along the slope at the last; empty if none fails within reach. */
    public static Optional<double[]> of(ResponseSurface margin, int dimension) {
        double[] point = new double[dimension];
        double[] best = null;
        for (int turn = 0; turn < TURNS; turn++) {
            double[] slope = SurfaceSlope.at(margin, point);
            double norm = Vectors.norm(slope);
            if (!(norm > 0 && norm < Double.POSITIVE_INFINITY)) {
                break;
            }
            List<double[]> ray = IntStream.rangeClosed(1, STEPS)
                    .mapToObj(i -> Vectors.scaled(slope, -Points.REACH * i / STEPS / norm))
                    .toList();
            double[] values = Points.evaluated(ray, margin).mean;
            int first = IntStream.range(0, STEPS)
                    .filter(i -> values[i] <= 0)
                    .findFirst()
                    .orElse(-1);
            point = ray.get(first < 0 ? STEPS / 2 : first);
            best = first >= 0 && (best == null || Vectors.norm(point) < Vectors.norm(best)) ? point : best;
        }
        return Optional.ofNullable(best);
    }
}
