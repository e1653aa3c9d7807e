package dev.tailbound.common.surrogate.kriging;

import dev.tailbound.common.kernel.Kernels;
import dev.tailbound.common.kernel.PackedMatrix;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.ResponseSurface;
import java.util.Arrays;

/**
 * A {@link StructuredKriging}, laid out for the kernels. Its points have the kernel's coordinates.
 *
 * @param linear gives the first five terms of the covariances with the samples, from a point's features
 * @param dots gives G, from v
 * @param norms G of each sample with itself
 * @param whitening W
 * @param scale the unit of the variance
 */
public record StructuredPredictor(
        StructuredKernel kernel,
        PackedMatrix linear,
        PackedMatrix dots,
        double[] norms,
        double[] weights,
        PackedMatrix whitening,
        double centre,
        double scale)
        implements ResponseSurface {
    @Override
    public double cost() {
        return norms.length * (1.5 + 0.06 * (kernel.features() + kernel.dimension()))
                + 0.06 * whitening.values().length
                + 2.0 * kernel.width();
    }

    @Override
    public Evaluator evaluator(double... levels) {
        return new Tiles(this);
    }

    /** Evaluates one tile of points after another. */
    private static final class Tiles implements Evaluator {
        private static final int TILE = Kernels.TILE;

        private final StructuredPredictor model;
        private final StructuredKernel kernel;
        private final double[] featureWeights;
        private final double[] metric;
        private final double[] ridge;
        private final double[] signs;
        private final double quadratic;
        private final double stationary;
        private final double rate;
        private final double nugget;
        private final double[] features;
        private final double[] nonlinear;
        private final double[] covariances;
        private final double[] products;
        private final double[] correlations;
        private final double[] norms = new double[TILE];
        private final double[] prior = new double[TILE];
        private final double[] explained = new double[TILE];
        private final double[] work = new double[Kernels.GROUP * TILE];

        Tiles(StructuredPredictor model) {
            this.model = model;
            kernel = model.kernel;
            featureWeights = kernel.featureWeights();
            metric = kernel.metric();
            ridge = kernel.ridge();
            signs = new double[model.norms.length];
            Arrays.fill(signs, 1);
            quadratic = kernel.get(StructuredKernel.QUADRATIC);
            stationary = kernel.get(StructuredKernel.STATIONARY);
            rate = kernel.get(StructuredKernel.RATE);
            nugget = kernel.get(StructuredKernel.NUGGET);
            features = new double[kernel.features() * TILE];
            Arrays.fill(features, features.length - TILE, features.length, 1);
            nonlinear = new double[metric.length * TILE];
            covariances = new double[model.linear.paddedRows() * TILE];
            products = new double[covariances.length];
            correlations = new double[covariances.length];
        }

        @Override
        public void evaluate(Points points) {
            for (int from = 0; from < points.size; from += TILE) {
                expand(points.u, from);
                covariances();
                Kernels.get().combine(model.weights, covariances, points.mean, from);
                Arrays.fill(prior, 0);
                Arrays.fill(explained, 0);
                Kernels.get().addSquares(featureWeights, 0, featureWeights.length, features, prior);
                model.whitening.addSquares(signs, covariances, work, explained);
                for (int i = 0; i < TILE; i++) {
                    double total = prior[i] + quadratic * norms[i] * norms[i] + stationary;
                    points.mean[from + i] += model.centre;
                    points.variance[from + i] = model.scale
                            * (Math.max(total - explained[i], 0) + nugget + StructuredLikelihood.JITTER * total);
                }
            }
        }

        private void expand(double[][] u, int from) {
            int d = metric.length;
            int width = kernel.width();
            for (int k = 0; k < width; k++) {
                System.arraycopy(u[k], from, features, k * TILE, TILE);
            }
            System.arraycopy(features, kernel.offset() * TILE, nonlinear, 0, d * TILE);
            for (int i = 0; i < d * TILE; i++) {
                features[width * TILE + i] = nonlinear[i] * nonlinear[i] - 1;
            }
            Arrays.fill(norms, 0);
            for (int k = 0; k < d; k++) {
                for (int i = 0; i < TILE; i++) {
                    norms[i] += features[k * TILE + i] * features[k * TILE + i];
                }
            }
            double root = Math.sqrt(d);
            for (int i = 0; i < TILE; i++) {
                features[(width + d) * TILE + i] = (norms[i] - d) / root;
            }
            Arrays.fill(norms, 0);
            Kernels.get().addSquares(metric, 0, d, nonlinear, norms);
            if (kernel.form().ridge()) {
                Kernels.get().combine(ridge, nonlinear, work, 0);
                for (int i = 0; i < TILE; i++) {
                    norms[i] += work[i] * work[i];
                }
            }
        }

        private void covariances() {
            int size = model.norms.length * TILE;
            model.linear.multiply(features, covariances);
            model.dots.multiply(nonlinear, products);
            for (int j = 0; j < model.norms.length; j++) {
                System.arraycopy(norms, 0, correlations, j * TILE, TILE);
                shift(correlations, j * TILE, model.norms[j]);
            }
            separate(correlations, products, rate, size);
            kernel.form().correlation().apply(correlations, 0, size);
            add(covariances, products, correlations, size);
        }

        private static void shift(double[] values, int from, double by) {
            for (int i = from; i < from + TILE; i++) {
                values[i] += by;
            }
        }

        private static void separate(double[] sums, double[] products, double rate, int size) {
            for (int i = 0; i < size; i++) {
                sums[i] = Math.abs(rate * (sums[i] - 2 * products[i]));
            }
        }

        private void add(double[] sums, double[] dots, double[] correlated, int size) {
            double onDots = quadratic;
            double onCorrelations = stationary;
            for (int i = 0; i < size; i++) {
                sums[i] += onDots * dots[i] * dots[i] + onCorrelations * correlated[i];
            }
        }
    }
}
