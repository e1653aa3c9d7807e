package dev.tailbound.common.surrogate.kriging;

import dev.tailbound.common.surface.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The inverse W of the Cholesky factor of a matrix K, so that K⁻¹ = WᵀW. Its leading rows whiten K's leading block.
 *
 * <p>Every loop adds multiples of rows, which the compiler vectorises without changing a bit. EJML's factorisation
 * takes dot products, which it cannot.
 *
 * @param rows row i has i + 1 entries
 */
record Whitening(double[][] rows) {
    /** Reads the upper triangle of {@code matrix} and overwrites it. Null if it is not positive definite. */
    static @Nullable Whitening of(double[][] matrix) {
        int n = matrix.length;
        double[][] rows = new double[n][];
        double[] factors = new double[n];
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < i; k++) {
                factors[k] = -matrix[k][i];
            }
            double[] upper = matrix[i];
            addRows(upper, i, n, factors, matrix, 0, i);
            if (!(upper[i] > 0)) {
                return null;
            }
            double inverse = 1 / Math.sqrt(upper[i]);
            double[] row = new double[i + 1];
            row[i] = 1;
            addTriangle(row, factors, rows, i);
            for (int j = i; j < n; j++) {
                upper[j] *= inverse;
            }
            rows[i] = Vectors.scaled(row, inverse);
        }
        return new Whitening(rows);
    }

    Whitening leading(int count) {
        return new Whitening(Arrays.copyOf(rows, count));
    }

    double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < rows.length; i++) {
            sum -= 2 * FastMath.log(rows[i][i]);
        }
        return sum;
    }

    /** W x, for the leading entries of x. */
    double[] times(double[] x) {
        double[] result = new double[rows.length];
        Arrays.setAll(result, i -> Vectors.dot(rows[i], x));
        return result;
    }

    /** Wᵀ x. */
    double[] transposedTimes(double[] x) {
        double[] result = new double[rows.length];
        addTriangle(result, x, rows, rows.length);
        return result;
    }

    /** Row {@code i} of K⁻¹, up to the diagonal. */
    double[] inverseRow(int i) {
        double[] factors = new double[rows.length];
        for (int k = i; k < rows.length; k++) {
            factors[k] = rows[k][i];
        }
        double[] result = new double[i + 1];
        addRows(result, 0, i + 1, factors, rows, i, rows.length);
        return result;
    }

    /** Adds the first {@code count} rows of a triangle, each times its factor. */
    private static void addTriangle(double[] target, double[] factors, double[][] triangle, int count) {
        for (int k = 0; k < count; k += 4) {
            int last = Math.min(k + 4, count);
            addRows(target, 0, k + 1, factors, triangle, k, last);
            for (int row = k + 1; row < last; row++) {
                for (int j = k + 1; j <= row; j++) {
                    target[j] += factors[row] * triangle[row][j];
                }
            }
        }
    }

    /** Adds the rows from {@code first} up to {@code last}, each times its factor, on the columns from {@code from}. */
    static void addRows(double[] target, int from, int to, double[] factors, double[][] rows, int first, int last) {
        int k = first;
        for (; k + 3 < last; k += 4) {
            addFour(target, from, to, factors, rows, k);
        }
        for (; k < last; k++) {
            double factor = factors[k];
            double[] row = rows[k];
            for (int j = from; j < to; j++) {
                target[j] += factor * row[j];
            }
        }
    }

    private static void addFour(double[] target, int from, int to, double[] factors, double[][] rows, int k) {
        double a = factors[k];
        double b = factors[k + 1];
        double c = factors[k + 2];
        double d = factors[k + 3];
        double[] w = rows[k];
        double[] x = rows[k + 1];
        double[] y = rows[k + 2];
        double[] z = rows[k + 3];
        for (int j = from; j < to; j++) {
            target[j] += (a * w[j] + b * x[j]) + (c * y[j] + d * z[j]);
        }
    }
}
