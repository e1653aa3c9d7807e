package dev.tailbound.common.surrogate.kriging;

import dev.tailbound.common.surface.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.FastMath;

/**
 * Training values after a warp, less {@code centre} and over {@code spread}.
 *
 * @param noise the known variance of each value's error
 * @param logSlope Σ ln dy/dg, without which the likelihoods of different warps do not compare
 */
record StandardisedValues(Warp warp, double centre, double spread, double[] values, double[] noise, double logSlope) {
    static StandardisedValues of(List<TrainingPoint> samples, StructuredForm.Transform transform, double theta) {
        int m = samples.size();
        double[] values = new double[m];
        Arrays.setAll(values, i -> samples.get(i).value());
        Warp warp = transform.warp(values, theta);
        Arrays.setAll(values, i -> warp.apply(values[i]));
        double centre = Vectors.sum(values) / m;
        Arrays.setAll(values, i -> values[i] - centre);
        double spread = Math.max(Vectors.norm(values) / Math.sqrt(m), 1e-9 * (Math.abs(centre) + 1e-9));
        double[] noise = new double[m];
        double logSlope = 0;
        for (int i = 0; i < m; i++) {
            double slope = warp.slope(samples.get(i).value()) / spread;
            double deviation = samples.get(i).noise() * slope;
            noise[i] = deviation * deviation;
            logSlope += FastMath.log(slope);
        }
        return new StandardisedValues(warp, centre, spread, Vectors.scaled(values, 1 / spread), noise, logSlope);
    }

    /** These values and further ones, whose value and noise are already warped. */
    StandardisedValues with(List<TrainingPoint> warped) {
        return new StandardisedValues(
                warp,
                centre,
                spread,
                DoubleStream.concat(
                                Arrays.stream(values), warped.stream().mapToDouble(s -> (s.value() - centre) / spread))
                        .toArray(),
                DoubleStream.concat(
                                Arrays.stream(noise),
                                warped.stream().mapToDouble(s -> s.noise() * s.noise() / (spread * spread)))
                        .toArray(),
                logSlope);
    }
}
