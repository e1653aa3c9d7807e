package dev.tailbound.worker.basis;

/**
 * The split of a triangle at its centroid. Third k has the corners k, k + 1 and the centroid, in that order. A field of
 * s components on the thirds is a vector whose entry {@code (3 n + k) s + a} multiplies polynomial n of {@link
 * Orthonormal#TRIANGLE} in component a on third k.
 */
public final class Thirds {
    /** The number of scalar coefficients of a field that is linear on each third. */
    public static final int LINEAR = 9;

    private static final double[] XI = {0, 1, 0, 0};
    private static final double[] ETA = {0, 0, 1, 0};
    private static final double[][] HATS = hats();

    private Thirds() {}

    /** The number of scalar coefficients of a field of this degree. */
    public static int count(int degree) {
        return 3 * Orthonormal.TRIANGLE.count(degree);
    }

    /** The whole triangle's ξ at the point (a, b) of a third. */
    public static double xi(int third, double a, double b) {
        return (1 - a - b) * XI[third] + a * XI[third + 1] + b / 3;
    }

    /** The whole triangle's η at the point (a, b) of a third. */
    public static double eta(int third, double a, double b) {
        return (1 - a - b) * ETA[third] + a * ETA[third + 1] + b / 3;
    }

    /** A coefficient, below {@link #LINEAR}, of the linear function that is 1 at one corner and 0 at the others. */
    public static double hat(int corner, int coefficient) {
        return HATS[corner][coefficient];
    }

    private static double[][] hats() {
        double[][] hats = new double[3][LINEAR];
        Quadrature rule = Quadrature.QUADRATIC;
        double[][] table = Orthonormal.TRIANGLE.table(1, rule);
        for (int p = 0; p < rule.size(); p++) {
            for (int c = 0; c < LINEAR; c++) {
                double xi = xi(c % 3, rule.xi()[p], rule.eta()[p]);
                double eta = eta(c % 3, rule.xi()[p], rule.eta()[p]);
                double weight = rule.weight()[p] * table[p][c / 3];
                hats[0][c] += weight * (1 - xi - eta);
                hats[1][c] += weight * xi;
                hats[2][c] += weight * eta;
            }
        }
        return hats;
    }
}
