package dev.tailbound.worker.basis;

/** Sums over long arrays, always in index order. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }

    /** Adds {@code factor} times {@code source} to the leading entries of {@code target}. */
    public static void add(double factor, double[] source, double[] target) {
        for (int k = 0; k < source.length; k++) {
            target[k] += factor * source[k];
        }
    }

    public static double[] times(double factor, double[] source) {
        double[] product = new double[source.length];
        add(factor, source, product);
        return product;
    }

    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
