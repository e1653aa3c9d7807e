package dev.tailbound.common.surrogate.kriging;

import dev.tailbound.common.kernel.Kernels;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/** Samples, warped and laid out for one form of kriging. */
final class TrainingSet {
    final KrigingForm form;
    final int size;
    final int dimension;
    final double[][] points;
    final double[] values;
    final double[] noise;
    final double[] levels;
    final boolean noisy;

    /** Whether the levels differ. The trend then has the level as its last term. */
    final boolean levelled;

    /** The trend's terms, each at every point. */
    final double[][] terms;

    /** Σ ln dy/dg, without which the likelihoods of different warps do not compare. */
    final double logSlope;

    private final double[][] coordinates;

    TrainingSet(List<TrainingPoint> samples, KrigingForm form) {
        this.form = form;
        Warp warp = form.warp();
        size = samples.size();
        points = samples.stream().map(TrainingPoint::point).toArray(double[][]::new);
        dimension = points[0].length;
        values = samples.stream().mapToDouble(s -> warp.apply(s.value())).toArray();
        noise = samples.stream()
                .mapToDouble(s -> s.noise() * warp.slope(s.value()))
                .toArray();
        levels = samples.stream().mapToDouble(TrainingPoint::level).toArray();
        noisy = Arrays.stream(noise).anyMatch(deviation -> deviation > 0);
        levelled = Arrays.stream(levels).distinct().count() > 1;
        logSlope = samples.stream()
                .mapToDouble(s -> FastMath.log(warp.slope(s.value())))
                .sum();
        coordinates = new double[dimension][size];
        terms = new double[form.trend().size(dimension) + (levelled ? 1 : 0)][size];
        for (int i = 0; i < size; i++) {
            double[] row = termsAt(points[i], levels[i]);
            for (int j = 0; j < row.length; j++) {
                terms[j][i] = row[j];
            }
            for (int k = 0; k < dimension; k++) {
                coordinates[k][i] = points[i][k];
            }
        }
    }

    double[] termsAt(double[] point, double level) {
        int polynomial = form.trend().size(dimension);
        double[] row = new double[polynomial + (levelled ? 1 : 0)];
        Arrays.setAll(row, j -> j < polynomial ? Trend.term(j, point) : level);
        return row;
    }

    double[] coordinate(int k) {
        return coordinates[k];
    }

    /** s = Σ rate (u - u')² from {@code point} to each of the first {@code count} samples, padded for the kernels. */
    double[] separations(double[] point, double[] rates, int count) {
        double[] s = new double[count + Kernels.PADDING];
        for (int k = 0; k < dimension; k++) {
            double[] coordinate = coordinates[k];
            double u = point[k];
            double rate = rates[k];
            for (int j = 0; j < count; j++) {
                s[j] += rate * (coordinate[j] - u) * (coordinate[j] - u);
            }
        }
        return s;
    }

    /** The correlations of {@code point} with each of the first {@code count} samples, padded for the kernels. */
    double[] correlations(double[] point, double[] rates, int count) {
        double[] r = separations(point, rates, count);
        form.correlation().apply(r, 0, count);
        return r;
    }
}
