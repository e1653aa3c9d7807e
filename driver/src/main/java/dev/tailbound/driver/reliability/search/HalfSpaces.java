package dev.tailbound.driver.reliability.search;

import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A sample of the directions in which a flat failure region could lie: each variable alone, either way, and many at
 * random. The region in the direction a at the distance s holds the points u with a·u ≥ s.
 */
final class HalfSpaces {
    /** The share of the random directions that may stay unprobed. None of a single variable may. */
    static final double MISSED = 0.01;

    private static final int RANDOM = 3000;

    private final int dimension;
    private final Points random;

    HalfSpaces(int dimension, long key) {
        this.dimension = dimension;
        random = new Points(dimension, RANDOM);
        random.drawNormal(key, 0, RANDOM);
        for (int i = 0; i < RANDOM; i++) {
            double norm = Vectors.norm(random.point(i));
            for (double[] coordinate : random.u) {
                coordinate[i] /= norm;
            }
        }
    }

    int size() {
        return RANDOM + 2 * dimension;
    }

    double[] direction(int index) {
        if (index < RANDOM) {
            return random.point(index);
        }
        double[] axis = new double[dimension];
        axis[(index - RANDOM) / 2] = index % 2 == 0 ? 1 : -1;
        return axis;
    }

    /** Each a·u. */
    private double[] projections(double[] u) {
        double[] projections = new double[size()];
        for (int k = 0; k < dimension; k++) {
            double[] coordinate = random.u[k];
            double along = u[k];
            for (int i = 0; i < RANDOM; i++) {
                projections[i] += along * coordinate[i];
            }
            projections[RANDOM + 2 * k] = along;
            projections[RANDOM + 2 * k + 1] = -along;
        }
        return projections;
    }

    /** The directions whose region at this distance holds the point. */
    BitSet holding(double[] u, double distance) {
        double[] projections = projections(u);
        BitSet holding = new BitSet(projections.length);
        for (int i = 0; i < projections.length; i++) {
            if (projections[i] >= distance) {
                holding.set(i);
            }
        }
        return holding;
    }

    /** How far some unprobed directions are from being few enough: at most 1 if they are. */
    double shortfall(BitSet unprobed) {
        int axes = unprobed.get(RANDOM, size()).cardinality();
        return (unprobed.cardinality() - axes) / (MISSED * RANDOM) + 1.5 * axes;
    }

    /** The distance out to which all but {@link #MISSED} of the regions hold one of the points. */
    double reach(List<double[]> points) {
        double[] furthest = new double[size()];
        for (double[] point : points) {
            double[] projections = projections(point);
            Arrays.setAll(furthest, i -> Math.max(furthest[i], projections[i]));
        }
        Arrays.sort(furthest, 0, RANDOM);
        return Math.min(
                furthest[(int) (MISSED * RANDOM)],
                Arrays.stream(furthest, RANDOM, size()).min().orElseThrow());
    }
}
