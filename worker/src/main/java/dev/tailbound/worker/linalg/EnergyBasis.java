package dev.tailbound.worker.linalg;

import dev.tailbound.common.surface.Vectors;
import java.util.ArrayList;
import java.util.List;

/** Vectors that are orthonormal in the product of a small symmetric matrix, by Gram-Schmidt. */
public final class EnergyBasis {
    private final double[] matrix;
    private final List<double[]> vectors = new ArrayList<>();
    private final List<double[]> images = new ArrayList<>();

    /** The matrix is given row by row. */
    public EnergyBasis(double[] matrix) {
        this.matrix = matrix;
    }

    /** Takes over a vector, unless it adds no energy beyond round-off. */
    public void add(double[] vector) {
        double removed = reduce(vector);
        int n = vector.length;
        double[] image = new double[n];
        for (int j = 0; j < n; j++) {
            for (int i = 0; vector[j] != 0 && i < n; i++) {
                image[i] += matrix[j * n + i] * vector[j];
            }
        }
        double energy = Vectors.dot(vector, image);
        if (energy > 1e-12 * removed) {
            vectors.add(Vectors.scaled(vector, 1 / Math.sqrt(energy)));
            images.add(Vectors.scaled(image, 1 / Math.sqrt(energy)));
        }
    }

    /** Takes the span of the basis out of a vector, and returns the energy that went with it. */
    public double reduce(double[] vector) {
        double removed = 0;
        for (int k = 0; k < vectors.size(); k++) {
            double share = Vectors.dot(images.get(k), vector);
            Vectors.addTo(vector, -share, vectors.get(k));
            removed += share * share;
        }
        return removed;
    }

    public List<double[]> vectors() {
        return vectors;
    }
}
