package dev.tailbound.common.surrogate.kriging;

/** The polynomial that kriging departs from: a constant gives ordinary kriging, the others universal kriging. */
public enum Trend {
    CONSTANT(0),
    LINEAR(1),
    /** With the square of each coordinate, and no cross terms. */
    QUADRATIC(2);

    private final int degree;

    Trend(int degree) {
        this.degree = degree;
    }

    int size(int dimension) {
        return 1 + degree * dimension;
    }

    /** Term {@code j} of 1, the coordinates, their squares. */
    static double term(int j, double[] point) {
        if (j == 0) {
            return 1;
        }
        double u = point[(j - 1) % point.length];
        return j <= point.length ? u : u * u;
    }
}
