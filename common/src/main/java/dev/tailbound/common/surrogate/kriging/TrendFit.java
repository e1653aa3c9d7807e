package dev.tailbound.common.surrogate.kriging;

import dev.tailbound.common.surface.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Generalised least squares for a trend with terms F, as W F C = Q with orthonormal columns in Q. The coefficients'
 * covariance is then σ² C Cᵀ.
 *
 * @param basis the columns of Q
 * @param recipes the columns of C: how each column of Q is made from the terms
 */
record TrendFit(double[][] basis, double[][] recipes) {
    /** By Gram-Schmidt, twice over. Null if the points cannot tell the terms apart. */
    static @Nullable TrendFit of(Whitening whitening, double[][] terms) {
        int p = terms.length;
        double[][] basis = new double[p][];
        double[][] recipes = new double[p][];
        for (int j = 0; j < p; j++) {
            double[] column = whitening.times(terms[j]);
            double[] recipe = new double[p];
            recipe[j] = 1;
            double before = Vectors.norm(column);
            for (int k = 0; k < 2 * j; k++) {
                double overlap = Vectors.dot(basis[k % j], column);
                Vectors.addTo(column, -overlap, basis[k % j]);
                Vectors.addTo(recipe, -overlap, recipes[k % j]);
            }
            double after = Vectors.norm(column);
            if (!(after > 1e-9 * before)) {
                return null;
            }
            basis[j] = Vectors.scaled(column, 1 / after);
            recipes[j] = Vectors.scaled(recipe, 1 / after);
        }
        return new TrendFit(basis, recipes);
    }

    /** Takes the trend out of whitened values, and returns its coefficients. */
    double[] extract(double[] white) {
        double[] coefficients = new double[basis.length];
        for (int j = 0; j < basis.length; j++) {
            double overlap = Vectors.dot(basis[j], white);
            Vectors.addTo(white, -overlap, basis[j]);
            Vectors.addTo(coefficients, overlap, recipes[j]);
        }
        return coefficients;
    }

    /** The standard error of one coefficient, in units of σ. */
    double error(int term) {
        return Math.sqrt(
                Arrays.stream(recipes).mapToDouble(c -> c[term] * c[term]).sum());
    }
}
