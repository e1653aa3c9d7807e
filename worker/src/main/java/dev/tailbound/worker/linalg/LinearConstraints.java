package dev.tailbound.worker.linalg;

import java.util.ArrayList;
import java.util.List;

/**
 * Linear conditions A x = B, added row by row and possibly redundant. Gram-Schmidt, done twice, gives the least-norm
 * solutions and an orthonormal basis of the null space. Rows must be scaled alike.
 */
public final class LinearConstraints {
    private static final double DEPENDENT = 1e-9;

    private final int unknowns;

    /** Orthonormal in their first {@code unknowns} entries, which the right-hand sides follow. */
    private final List<double[]> rows = new ArrayList<>();

    public LinearConstraints(int unknowns) {
        this.unknowns = unknowns;
    }

    /** Adds, and takes over, a row of coefficients that is followed by its right-hand sides, if there are any. */
    public void add(double[] row) {
        double before = Math.sqrt(dot(row, row));
        if (!tryAdd(row)) {
            for (int k = unknowns; k < row.length; k++) {
                if (Math.abs(row[k]) > DEPENDENT * Math.max(1, before)) {
                    throw new IllegalStateException("the conditions contradict each other");
                }
            }
        }
    }

    /** Adds a row if it is independent of the others. If not, its right-hand sides become their excess over what the others imply. */
    public boolean tryAdd(double[] row) {
        double before = Math.sqrt(dot(row, row));
        double after = reduce(row);
        if (after > DEPENDENT * before) {
            keep(row, after);
        }
        return after > DEPENDENT * before;
    }

    /** The number of independent rows. */
    public int rank() {
        return rows.size();
    }

    /** The solution of least norm for one right-hand side. */
    public double[] solution(int side) {
        double[] x = new double[unknowns];
        for (double[] row : rows) {
            for (int k = 0; k < unknowns; k++) {
                x[k] += row[unknowns + side] * row[k];
            }
        }
        return x;
    }

    /** An orthonormal basis of the solutions of A x = 0. */
    public double[][] nullSpace() {
        LinearConstraints completed = new LinearConstraints(unknowns);
        completed.rows.addAll(rows);
        // The unit vectors' squared remainders add up to the dimension left, so one of them always passes.
        for (double least = 0.7; completed.rows.size() < unknowns; least /= 2) {
            for (int k = 0; k < unknowns && completed.rows.size() < unknowns; k++) {
                double[] unit = new double[unknowns];
                unit[k] = 1;
                double remainder = completed.reduce(unit);
                if (remainder > least) {
                    completed.keep(unit, remainder);
                }
            }
        }
        return completed.rows.subList(rows.size(), unknowns).toArray(double[][]::new);
    }

    private void keep(double[] row, double norm) {
        for (int k = 0; k < row.length; k++) {
            row[k] /= norm;
        }
        rows.add(row);
    }

    private double reduce(double[] row) {
        for (int pass = 0; pass < 2; pass++) {
            for (double[] known : rows) {
                double share = dot(known, row);
                for (int k = 0; share != 0 && k < row.length; k++) {
                    row[k] -= share * known[k];
                }
            }
        }
        return Math.sqrt(dot(row, row));
    }

    private double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < unknowns; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }
}
