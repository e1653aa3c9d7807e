package dev.tailbound.worker.twosided;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A strain that a case imposes, by its {@link EnergyCoordinates} that are not zero.
 *
 * @param terms the term of each of those
 * @param remainders for each term, at least the energy of what the polynomials miss of the strain there
 */
record ImposedStrain(int[] places, int[] terms, double[] values, double[] remainders) {
    static ImposedStrain of(double[] vector, double[] remainders, EnergyCoordinates coordinates) {
        int[] places =
                IntStream.range(0, vector.length).filter(k -> vector[k] != 0).toArray();
        return new ImposedStrain(
                places,
                coordinates.termsOf(places),
                Arrays.stream(places).mapToDouble(k -> vector[k]).toArray(),
                remainders);
    }

    /** The dot product with a vector, term by term. */
    double[] products(double[] vector) {
        double[] sums = new double[remainders.length];
        for (int k = 0; k < places.length && places[k] < vector.length; k++) {
            sums[terms[k]] += values[k] * vector[places[k]];
        }
        return sums;
    }

    /** Adds {@code factor} times the stress that it has in the material of the given factors k_q; without those, the strain itself. */
    void addTo(double[] vector, double factor, double @Nullable [] material) {
        for (int k = 0; k < places.length; k++) {
            vector[places[k]] += factor * values[k] * (material == null ? 1 : material[terms[k]]);
        }
    }
}
