package dev.tailbound.common.probability;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunctionLagrangeForm;

/**
 * A fast stand-in for {@link Distribution#fromStandard(double)}: a polynomial through Chebyshev points on each short
 * cell of u. Each cell is checked at its ends, where the error peaks. One that fails, as at a triangle's mode, uses the
 * exact function, and so does every u beyond the table.
 */
final class QuantileTable {
    private static final int TERMS = 8;
    private static final int CELLS_PER_UNIT = 16;
    private static final int REACH = 8;
    private static final int CELLS = 2 * REACH * CELLS_PER_UNIT;
    private static final int KEPT = 4096;
    private static final Map<Distribution, QuantileTable> TABLES = new ConcurrentHashMap<>();

    private final Distribution distribution;
    private final double[] coefficients = new double[CELLS * TERMS];
    private final boolean[] trusted = new boolean[CELLS];

    private QuantileTable(Distribution distribution) {
        this.distribution = distribution;
        double[] nodes = new double[TERMS];
        for (int k = 0; k < TERMS; k++) {
            nodes[k] = -0.5 * StrictMath.cos(Math.PI * (k + 0.5) / TERMS);
        }
        double left = exact(0, -0.5);
        for (int cell = 0; cell < CELLS; cell++) {
            double[] rises = new double[TERMS];
            for (int k = 0; k < TERMS; k++) {
                rises[k] = exact(cell, nodes[k]) - left;
            }
            double[] polynomial = new PolynomialFunctionLagrangeForm(nodes, rises).getCoefficients();
            polynomial[0] += left;
            System.arraycopy(polynomial, 0, coefficients, cell * TERMS, TERMS);
            double right = exact(cell, 0.5);
            double allowed = 2e-10 * (right - left) + 1e-13 * Math.abs(left);
            trusted[cell] = Math.abs(polynomial(cell, -0.5) - left) <= allowed
                    && Math.abs(polynomial(cell, 0.5) - right) <= allowed
                    // Round-off must not carry a value out of the support.
                    && left - 2 * allowed > distribution.support().lower()
                    && right + 2 * allowed < distribution.support().upper();
            left = right;
        }
    }

    static QuantileTable of(Distribution distribution) {
        if (TABLES.size() > KEPT) {
            TABLES.clear();
        }
        return TABLES.computeIfAbsent(distribution, QuantileTable::new);
    }

    void apply(double[] u, double[] x, int n) {
        for (int i = 0; i < n; i++) {
            double position = (u[i] + REACH) * CELLS_PER_UNIT;
            int cell = (int) position;
            x[i] = position >= 0 && cell < CELLS && trusted[cell]
                    ? polynomial(cell, position - Math.floor(position) - 0.5)
                    : distribution.fromStandard(u[i]);
        }
    }

    private double exact(int cell, double t) {
        return distribution.fromStandard((cell + 0.5 + t) / CELLS_PER_UNIT - REACH);
    }

    /** Estrin's scheme, whose short chains of dependence suit the processor better than Horner's. */
    private double polynomial(int cell, double t) {
        double[] c = coefficients;
        int at = cell * TERMS;
        double square = t * t;
        double low = c[at + 1] * t + square * (c[at + 2] + c[at + 3] * t);
        double high = c[at + 4] + c[at + 5] * t + square * (c[at + 6] + c[at + 7] * t);
        return c[at] + (low + square * square * high);
    }
}
