package dev.tailbound.worker.physics;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.worker.geometry.BoundingBox;
import dev.tailbound.worker.geometry.Vector3;

/** A load or an imposed value as a function of position. Its values are finite. */
public interface SpatialFunction {
    /** The degree of a function that is not a polynomial. */
    int NOT_POLYNOMIAL = Integer.MAX_VALUE;

    double[] at(Vector3[] points);

    /** Holds every value in the box. */
    Interval over(BoundingBox box);

    /** At least its degree as a polynomial. */
    int degree();

    default double at(Vector3 point) {
        return at(new Vector3[] {point})[0];
    }
}
