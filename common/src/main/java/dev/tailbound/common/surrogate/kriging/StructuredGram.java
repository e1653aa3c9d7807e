package dev.tailbound.common.surrogate.kriging;

import dev.tailbound.common.kernel.Kernels;

/**
 * The covariances of a {@link StructuredKernel} between some points and others, with the parts that its gradient needs.
 * Each array has a row for each of the first points.
 *
 * @param dots G
 * @param separations s
 * @param stationary R(s)
 */
record StructuredGram(double[][] covariance, double[][] dots, double[][] separations, double[][] stationary) {
    /** Takes the features of each point. With {@code upper}, the two sets are one, and row i starts at column i. */
    static StructuredGram of(StructuredKernel kernel, double[][] rows, double[][] columns, boolean upper) {
        int n = columns.length;
        int first = kernel.offset();
        double[] weights = kernel.featureWeights();
        double[] metric = kernel.metric();
        double[][] byFeature = new double[weights.length][n];
        double[] norms = new double[n];
        for (int j = 0; j < n; j++) {
            for (int f = 0; f < weights.length; f++) {
                byFeature[f][j] = columns[j][f];
            }
            norms[j] = kernel.norm(metric, columns[j]);
        }
        StructuredGram gram = new StructuredGram(
                new double[rows.length][n],
                new double[rows.length][n],
                new double[rows.length][n],
                new double[rows.length][n + Kernels.PADDING]);
        double quadratic = kernel.get(StructuredKernel.QUADRATIC);
        double stationary = kernel.get(StructuredKernel.STATIONARY);
        double rate = kernel.get(StructuredKernel.RATE);
        double[] factors = new double[weights.length];
        for (int i = 0; i < rows.length; i++) {
            int from = upper ? i : 0;
            double[] k = gram.covariance[i];
            double[] g = gram.dots[i];
            double[] r = gram.stationary[i];
            for (int f = 0; f < weights.length; f++) {
                factors[f] = weights[f] * rows[i][f];
            }
            Whitening.addRows(k, from, n, factors, byFeature, 0, weights.length);
            System.arraycopy(kernel.dual(metric, rows[i]), 0, factors, first, metric.length);
            Whitening.addRows(g, from, n, factors, byFeature, first, first + metric.length);
            double norm = upper ? norms[i] : kernel.norm(metric, rows[i]);
            for (int j = from; j < n; j++) {
                r[j] = rate * Math.max(0, norm + norms[j] - 2 * g[j]);
            }
            System.arraycopy(r, from, gram.separations[i], from, n - from);
            kernel.form().correlation().apply(r, from - from % Kernels.PADDING, n);
            for (int j = from; j < n; j++) {
                k[j] += quadratic * g[j] * g[j] + stationary * r[j];
            }
        }
        return gram;
    }
}
