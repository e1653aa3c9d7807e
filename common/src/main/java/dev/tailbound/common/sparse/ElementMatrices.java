package dev.tailbound.common.sparse;

/** A symmetric matrix given as the sum of its elements' matrices, which are computed when asked for. */
@FunctionalInterface
public interface ElementMatrices {
    /** Overwrites {@code matrix} with both triangles of an element's matrix, row by row. */
    void fill(int element, double[] matrix);

    /** The assembled matrix times {@code vector}. Elements on which the vector vanishes are never computed. */
    default double[] times(Connectivity connectivity, double[] vector) {
        int size = connectivity.elementSize();
        double[] matrix = new double[size * size];
        double[] in = new double[size];
        double[] out = new double[size];
        double[] product = new double[vector.length];
        for (int element = 0; element < connectivity.elements(); element++) {
            connectivity.gather(element, vector, in);
            boolean vanishes = true;
            for (double value : in) {
                vanishes &= value == 0;
            }
            if (vanishes) {
                continue;
            }
            fill(element, matrix);
            for (int i = 0; i < size; i++) {
                double sum = 0;
                for (int j = 0; j < size; j++) {
                    sum += matrix[i * size + j] * in[j];
                }
                out[i] = sum;
            }
            connectivity.scatter(element, out, product);
        }
        return product;
    }
}
