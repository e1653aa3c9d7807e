package dev.tailbound.worker.twosided;

import dev.tailbound.common.surface.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One side of the basis, made orthonormal by Gram-Schmidt. Taking the earlier vectors out of a new one magnifies its errors, so each
 * keeps its amounts of the given vectors, and with them a bound on its own error. Not thread-safe.
 */
final class OrthonormalVectors {
    /** A vector whose error would be above this adds nothing but round-off. */
    private static final double LARGEST_ERROR = 1e-7;

    final List<double[]> vectors = new ArrayList<>();

    /** Numbers that are linear in each vector. */
    final List<double[]> works = new ArrayList<>();

    final List<Double> errors = new ArrayList<>();
    private final List<double[]> amounts = new ArrayList<>();
    private final List<Double> givenErrors = new ArrayList<>();

    /** Takes over a vector that is within {@code error} of an admissible one, unless it is already in the span. */
    void add(double[] vector, double[] ownWorks, double error) {
        int count = vectors.size();
        double[] own = new double[count + 1];
        own[count] = 1;
        for (int k = 0; k < count; k++) {
            double share = EnergyCoordinates.dot(vectors.get(k), vector, 0, vector.length);
            Vectors.addTo(vector, -share, vectors.get(k));
            Vectors.addTo(ownWorks, -share, works.get(k));
            Vectors.addTo(own, -share, amounts.get(k));
        }
        double total = error;
        for (int k = 0; k < count; k++) {
            total += Math.abs(own[k]) * givenErrors.get(k);
        }
        double norm = Math.sqrt(EnergyCoordinates.dot(vector, vector, 0, vector.length));
        if (total < LARGEST_ERROR * norm) {
            Arrays.setAll(vector, k -> vector[k] / norm);
            vectors.add(vector);
            works.add(Vectors.scaled(ownWorks, 1 / norm));
            amounts.add(Vectors.scaled(own, 1 / norm));
            errors.add(total / norm);
            givenErrors.add(error);
        }
    }
}
