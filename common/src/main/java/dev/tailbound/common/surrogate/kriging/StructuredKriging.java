package dev.tailbound.common.surrogate.kriging;

import dev.tailbound.common.kernel.PackedMatrix;
import dev.tailbound.common.surface.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A Gaussian process with a {@link StructuredKernel}, which needs far fewer samples than a length scale for each of many
 * variables would. With k the covariances of a point with the samples, the mean is kᵀα and the variance is the prior
 * one less |W k|². Everything that it returns is in warped units.
 */
public final class StructuredKriging {
    private final StructuredLikelihood fit;
    private final StructuredKernel kernel;
    private final StandardisedValues targets;

    StructuredKriging(StructuredLikelihood fit) {
        this.fit = fit;
        kernel = fit.kernel();
        targets = fit.targets();
    }

    public Warp warp() {
        return targets.warp();
    }

    /** -2 ln of the samples' density in their own units, less m ln 2π. */
    public double deviance() {
        return fit.value();
    }

    /** The variance of a new exact sample, beyond that of the process. */
    public double noise() {
        return kernel.get(StructuredKernel.NUGGET) * targets.spread() * targets.spread();
    }

    /** The same model, told also of some samples whose value and noise are already warped. */
    public StructuredKriging given(List<TrainingPoint> warped) {
        StructuredLikelihood more = warped.isEmpty()
                ? null
                : StructuredLikelihood.of(
                        Stream.concat(fit.samples().stream(), warped.stream()).toList(), kernel, targets.with(warped));
        return more == null ? this : new StructuredKriging(more);
    }

    /** The prediction of each sample from all the others (Dubrule 1983). */
    public List<Prediction> leftOut() {
        double[] precision = new double[fit.weights().length];
        for (double[] row : fit.whitening().rows()) {
            for (int j = 0; j < row.length; j++) {
                precision[j] += row[j] * row[j];
            }
        }
        return IntStream.range(0, precision.length)
                .mapToObj(i -> new Prediction(
                        targets.centre() + targets.spread() * (targets.values()[i] - fit.weights()[i] / precision[i]),
                        targets.spread() / Math.sqrt(precision[i])))
                .toList();
    }

    /** The predictor, with its variance times {@code inflation}. The nugget counts as error, since a model is not random. */
    public StructuredPredictor predictor(double inflation) {
        double[] weights = kernel.featureWeights();
        double[] metric = kernel.metric();

        double[][] features = fit.features();
        double[][] linear = new double[features.length][weights.length];
        double[][] dots = new double[features.length][];
        double[] norms = new double[features.length];
        for (int i = 0; i < features.length; i++) {
            double[] own = features[i];
            Arrays.setAll(linear[i], f -> weights[f] * own[f]);
            dots[i] = kernel.dual(metric, own);
            norms[i] = kernel.norm(metric, own);
        }
        return new StructuredPredictor(
                kernel,
                PackedMatrix.of(linear),
                PackedMatrix.of(dots),
                norms,
                Vectors.scaled(fit.weights(), targets.spread()),
                PackedMatrix.of(fit.whitening().rows()),
                targets.centre(),
                inflation * targets.spread() * targets.spread());
    }

    /** The covariance of the errors at the given points. */
    public double[][] covariance(List<double[]> points) {
        int n = points.size();
        int m = fit.features().length;
        double[][] features = points.stream().map(kernel::features).toArray(double[][]::new);
        double[][] links =
                StructuredGram.of(kernel, fit.features(), features, false).covariance();
        double[][] parts = new double[m][n];
        for (int j = 0; j < m; j++) {
            Whitening.addRows(parts[j], 0, n, fit.whitening().rows()[j], links, 0, j + 1);
        }
        double[][] covariance =
                StructuredGram.of(kernel, features, features, false).covariance();
        double[] factors = new double[m];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < m; j++) {
                factors[j] = -parts[j][i];
            }
            covariance[i][i] *= 1 + StructuredLikelihood.JITTER;
            Whitening.addRows(covariance[i], 0, n, factors, parts, 0, m);
            covariance[i] = Vectors.scaled(covariance[i], targets.spread() * targets.spread());
        }
        return covariance;
    }
}
