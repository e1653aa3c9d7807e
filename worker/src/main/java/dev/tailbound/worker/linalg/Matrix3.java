package dev.tailbound.worker.linalg;

/** Matrices of order 3, row by row. */
public final class Matrix3 {
    private Matrix3() {}

    /** Writes the inverse, and returns the determinant. */
    public static double invert(double[] m, double[] inverse) {
        inverse[0] = m[4] * m[8] - m[5] * m[7];
        inverse[1] = m[2] * m[7] - m[1] * m[8];
        inverse[2] = m[1] * m[5] - m[2] * m[4];
        inverse[3] = m[5] * m[6] - m[3] * m[8];
        inverse[4] = m[0] * m[8] - m[2] * m[6];
        inverse[5] = m[2] * m[3] - m[0] * m[5];
        inverse[6] = m[3] * m[7] - m[4] * m[6];
        inverse[7] = m[1] * m[6] - m[0] * m[7];
        inverse[8] = m[0] * m[4] - m[1] * m[3];
        double determinant = m[0] * inverse[0] + m[1] * inverse[3] + m[2] * inverse[6];
        double factor = 1 / determinant;
        for (int k = 0; k < 9; k++) {
            inverse[k] *= factor;
        }
        return determinant;
    }

    /** Multiplies, in place, each vector of three entries from {@code from} up to {@code to}. */
    public static void apply(double[] m, double[] vectors, int from, int to) {
        for (int k = from; k < to; k += 3) {
            double x = vectors[k];
            double y = vectors[k + 1];
            double z = vectors[k + 2];
            vectors[k] = m[0] * x + m[1] * y + m[2] * z;
            vectors[k + 1] = m[3] * x + m[4] * y + m[5] * z;
            vectors[k + 2] = m[6] * x + m[7] * y + m[8] * z;
        }
    }
}
