package dev.tailbound.worker.physics;

import dev.tailbound.common.formula.LocalBehaviour;
import dev.tailbound.worker.geometry.Vector3;
import java.util.List;

/** A load or an imposed value as a function of position. Its values are finite. */
public interface SpatialFunction {
    /** The degree of a function that is not a polynomial. */
    int NOT_POLYNOMIAL = LocalBehaviour.NOT_POLYNOMIAL;

    double[] at(Vector3[] points);

    /**
     * What it does on a simplex.
     *
     * @param bow for a curved simplex, a bound on half the second derivative of a coordinate across it; else 0
     */
    LocalBehaviour on(Vector3[] vertices, double bow);

    /** At least its degree as a polynomial. */
    int degree();

    default double at(Vector3 point) {
        return at(new Vector3[] {point})[0];
    }

    /** The function in the zone of a mesh that lies in these regions. */
    default SpatialFunction in(List<String> regions) {
        return this;
    }
}
