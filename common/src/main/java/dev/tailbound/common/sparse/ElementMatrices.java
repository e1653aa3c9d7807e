package dev.tailbound.common.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A symmetric matrix given as the sum of its elements' matrices, which are computed when asked for. */
@FunctionalInterface
public interface ElementMatrices {
    /** Overwrites {@code matrix} with both triangles of an element's matrix, row by row. */
    void fill(int element, double[] matrix);

    /** The assembled matrix times {@code vector}. */
    default double[] times(Connectivity connectivity, double[] vector) {
        return times(connectivity, IntStream.range(0, connectivity.elements()).toArray(), List.of(vector))
                .get(0);
    }

    /** The sum of some elements' matrices times each vector. An element on which they all vanish is never computed. */
    default List<double[]> times(Connectivity connectivity, int[] elements, List<double[]> vectors) {
        int size = connectivity.elementSize();
        double[] matrix = new double[size * size];
        double[] in = new double[size];
        double[] out = new double[size];
        double[][] products = new double[vectors.size()][connectivity.unknowns()];
        for (int element : elements) {
            boolean filled = false;
            for (int v = 0; v < products.length; v++) {
                connectivity.gather(element, vectors.get(v), in);
                Arrays.fill(out, 0);
                for (int i = 0; i < size; i++) {
                    if (in[i] != 0 && !filled) {
                        fill(element, matrix);
                        filled = true;
                    }
                    for (int j = 0; in[i] != 0 && j < size; j++) {
                        out[j] += matrix[i * size + j] * in[i];
                    }
                }
                connectivity.scatter(element, out, products[v]);
            }
        }
        return List.of(products);
    }
}
