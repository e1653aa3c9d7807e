package dev.tailbound.worker.fem;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.worker.geometry.Box;
import dev.tailbound.worker.geometry.Point;

/** A load or an imposed value as a function of position. Its values are finite. */
public interface Datum {
    /** The degree of a datum that is not a polynomial. */
    int NOT_POLYNOMIAL = Integer.MAX_VALUE;

    /** The values at the points (x[k], y[k]). */
    double[] at(double[] x, double[] y);

    /** Holds every value in the box. */
    Interval over(Box box);

    /** At least its degree as a polynomial. */
    int degree();

    default double at(Point point) {
        return at(new double[] {point.x()}, new double[] {point.y()})[0];
    }
}
