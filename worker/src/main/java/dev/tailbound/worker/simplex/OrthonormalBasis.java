package dev.tailbound.worker.simplex;

import dev.tailbound.worker.geometry.Vector3;

/**
 * Polynomials whose mean products are those of the identity matrix, in order of degree, so that a field of lower degree
 * is a prefix of one of higher degree. The first is 1.
 */
public enum OrthonormalBasis {
    /** Legendre's polynomials in ξ, √(2k + 1) P_k(2ξ − 1). */
    LINE,

    /** Dubiner's (1991): √((2i + 1)(i + j + 1)) P_i(2ξ / (1 − η) − 1) (1 − η)^i P_j^(2i+1,0)(2η − 1). */
    TRIANGLE,
    /** The same construction with a third Jacobi polynomial (Sherwin and Karniadakis, 1995). */
    TETRAHEDRON;

    /** The highest degree that can be evaluated. */
    public static final int MAX_DEGREE = 7;

    /** For each (i, j): the normalising factor, and a, b, c of the Jacobi recurrence P_j+1 = (a z + b) P_j − c P_j−1. */
    private static final double[] FACTORS = factors();

    /** The number of polynomials up to a degree. */
    public int count(int degree) {
        return switch (this) {
            case LINE -> degree + 1;
            case TRIANGLE -> (degree + 1) * (degree + 2) / 2;
            case TETRAHEDRON -> (degree + 1) * (degree + 2) * (degree + 3) / 6;
        };
    }

    /** A rule that is exact for the product of two polynomials of this degree. */
    public Quadrature rule(int degree) {
        return exactRule(2 * degree);
    }

    Quadrature exactRule(int degree) {
        return switch (this) {
            case LINE -> Quadrature.line(degree / 2 + 1);
            case TRIANGLE -> Quadrature.triangle((degree + 3) / 2);
            case TETRAHEDRON -> Quadrature.tetrahedron(degree / 2 + 2);
        };
    }

    /** Writes the values of the polynomials up to {@code degree}, on the line or the triangle. */
    public void evaluate(int degree, double xi, double eta, double[] values) {
        double legendre = 1;
        double lower = 0;
        for (int i = 0; i <= degree; i++) {
            if (this == LINE) {
                values[i] = FACTORS[4 * index(i, 0)] / Math.sqrt(i + 1.0) * legendre;
            } else {
                double jacobi = legendre;
                double before = 0;
                for (int j = 0; i + j <= degree; j++) {
                    int at = 4 * index(i, j);
                    values[index(i, j)] = FACTORS[at] * jacobi;
                    double following =
                            (FACTORS[at + 1] * (2 * eta - 1) + FACTORS[at + 2]) * jacobi - FACTORS[at + 3] * before;
                    before = jacobi;
                    jacobi = following;
                }
            }
            double higher = ((2 * i + 1) * (2 * xi + eta - 1) * legendre - i * (1 - eta) * (1 - eta) * lower) / (i + 1);
            lower = legendre;
            legendre = higher;
        }
    }

    /** The values of the polynomials up to {@code degree}. */
    public double[] at(int degree, Vector3 xi) {
        double[] values = new double[count(degree)];
        if (this != TETRAHEDRON) {
            evaluate(degree, xi.x(), xi.y(), values);
            return values;
        }
        for (int total = 0, n = 0; total <= degree; total++) {
            for (int k = 0; k <= total; k++) {
                for (int j = 0; j + k <= total; j++) {
                    int i = total - j - k;
                    values[n++] = Math.sqrt((2 * i + 1) * (i + j + 1) * (2 * total + 3) / 3.0)
                            * jacobi(i, 0, xi.x(), 1 - xi.y() - xi.z())
                            * jacobi(j, 2 * i + 1, xi.y(), 1 - xi.z())
                            * jacobi(k, 2 * (i + j + 1), xi.z(), 1);
                }
            }
        }
        return values;
    }

    /** The same on the line or the triangle. */
    public double[] at(int degree, double xi, double eta) {
        return at(degree, new Vector3(xi, eta, 0));
    }

    /** The Jacobi polynomial P_n^(α,0)(2t / s − 1) times sⁿ. */
    private static double jacobi(int n, double alpha, double t, double s) {
        double z = 2 * t - s;
        double before = 1;
        double value = n == 0 ? 1 : 0.5 * ((alpha + 2) * z + alpha * s);
        for (int j = 1; j < n; j++) {
            double c = 2 * j + alpha;
            double next = ((c + 1) * ((c + 2) * c * z + alpha * alpha * s) * value
                            - 2 * (j + alpha) * j * (c + 2) * s * s * before)
                    / (2 * (j + 1) * (j + alpha + 1) * c);
            before = value;
            value = next;
        }
        return value;
    }

    /** The values at each point of a rule. */
    public double[][] table(int degree, Quadrature rule) {
        double[][] table = new double[rule.size()][];
        for (int k = 0; k < table.length; k++) {
            table[k] = at(degree, rule.point(k));
        }
        return table;
    }

    private static int index(int i, int j) {
        return (i + j) * (i + j + 1) / 2 + j;
    }

    private static double[] factors() {
        double[] factors = new double[4 * index(MAX_DEGREE + 1, 0)];
        for (int i = 0; i <= MAX_DEGREE; i++) {
            for (int j = 0; i + j <= MAX_DEGREE; j++) {
                double alpha = 2 * i + 1;
                double s = 2 * j + alpha;
                double divisor = 2 * (j + 1) * (j + alpha + 1) * s;
                int at = 4 * index(i, j);
                factors[at] = Math.sqrt(alpha * (i + j + 1));
                factors[at + 1] = (s + 1) * (s + 2) * s / divisor;
                factors[at + 2] = (s + 1) * alpha * alpha / divisor;
                factors[at + 3] = 2 * (j + alpha) * j * (s + 2) / divisor;
            }
        }
        return factors;
    }
}
