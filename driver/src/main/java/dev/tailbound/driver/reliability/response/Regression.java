package dev.tailbound.driver.reliability.response;

import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.common.surrogate.kriging.Prediction;
import dev.tailbound.common.surrogate.kriging.TrainingPoint;
import dev.tailbound.common.surrogate.kriging.Warp;
import dev.tailbound.worker.limitstate.ModelCoordinates;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The kriging model of one smooth function. Its surface and its covariance are over standard normal space, and in warped units.
 *
 * @param noise the variance of a new exact solve, beyond that of the process
 * @param spread the standard deviation of the values that it was fitted to, before the warp
 * @param centre their mean
 */
record Regression(
        ResponseSurface surface,
        Warp warp,
        Function<List<double[]>, double[][]> covariance,
        double noise,
        double centre,
        double spread) {
    static Regression of(
            ResponseSurface surface,
            Warp warp,
            Function<List<double[]>, double[][]> covariance,
            double noise,
            ModelCoordinates coordinates,
            List<TrainingPoint> samples) {
        double centre =
                samples.stream().mapToDouble(TrainingPoint::value).average().orElse(0);
        double variance = samples.stream()
                .mapToDouble(s -> (s.value() - centre) * (s.value() - centre))
                .average()
                .orElse(0);
        return new Regression(
                coordinates.lift(surface),
                warp,
                points -> covariance.apply(points.stream().map(coordinates::of).toList()),
                noise,
                centre,
                Math.sqrt(variance));
    }

    List<Prediction> at(List<double[]> points) {
        Points values = Points.evaluated(points, surface);
        return IntStream.range(0, points.size())
                .mapToObj(i -> new Prediction(values.mean[i], Math.sqrt(values.variance[i]) + 1e-100))
                .toList();
    }

    Prediction at(double[] u) {
        return at(List.of(u)).get(0);
    }
}
