package dev.tailbound.common.surface;

/** Arithmetic on points and other vectors, always in index order. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0, n = Math.min(a.length, b.length); k < n; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }

    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    public static double norm(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    public static double distance(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += (a[k] - b[k]) * (a[k] - b[k]);
        }
        return Math.sqrt(sum);
    }

    public static double[] scaled(double[] a, double factor) {
        double[] result = new double[a.length];
        addTo(result, factor, a);
        return result;
    }

    /** Adds {@code factor} times {@code a} to the leading entries of {@code target}. */
    public static void addTo(double[] target, double factor, double[] a) {
        for (int k = 0; k < a.length; k++) {
            target[k] += factor * a[k];
        }
    }
}
