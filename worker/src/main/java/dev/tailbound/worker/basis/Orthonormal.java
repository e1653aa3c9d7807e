package dev.tailbound.worker.basis;

/**
 * Polynomials whose mean products are those of the identity matrix, in order of degree, so that a field of lower degree
 * is a prefix of one of higher degree. The first is 1.
 */
public enum Orthonormal {
    /** Legendre's polynomials in ξ, √(2k + 1) P_k(2ξ − 1). */
    LINE,

    /** Dubiner's (1991): √((2i + 1)(i + j + 1)) P_i(2ξ / (1 − η) − 1) (1 − η)^i P_j^(2i+1,0)(2η − 1). */
    TRIANGLE;

    /** The highest degree that can be evaluated. */
    public static final int MAX_DEGREE = 7;

    /** For each (i, j): the normalising factor, and a, b, c of the Jacobi recurrence P_j+1 = (a z + b) P_j − c P_j−1. */
    private static final double[] FACTORS = factors();

    /** The number of polynomials up to a degree. */
    public int count(int degree) {
        return this == LINE ? degree + 1 : (degree + 1) * (degree + 2) / 2;
    }

    /** A rule that is exact for the product of two polynomials of this degree. */
    public Quadrature rule(int degree) {
        return this == LINE ? Quadrature.line(degree + 1) : Quadrature.triangle(degree + 1);
    }

    /** Writes the values of the polynomials up to {@code degree}. */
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
    public double[] at(int degree, double xi, double eta) {
        double[] values = new double[count(degree)];
        evaluate(degree, xi, eta, values);
        return values;
    }

    /** The values at each point of a rule. */
    public double[][] table(int degree, Quadrature rule) {
        double[][] table = new double[rule.size()][];
        for (int k = 0; k < table.length; k++) {
            table[k] = at(degree, rule.xi()[k], rule.eta()[k]);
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
