package dev.tailbound.worker.bounds;

import dev.tailbound.common.formula.LocalBehaviour;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.worker.geometry.Curve;
import dev.tailbound.worker.geometry.Point;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.physics.SpatialFunction;
import java.util.Random;

/** A polynomial in x and y, as a load: {@code c[i][j]} multiplies xⁱ yʲ. */
record Polynomial(double[][] c, int degree) implements SpatialFunction {
    private interface Coefficient {
        double of(int i, int j);
    }

    private static Polynomial of(int degree, Coefficient coefficient) {
        double[][] c = new double[degree + 1][degree + 1];
        for (int i = 0; i <= degree; i++) {
            for (int j = 0; i + j <= degree; j++) {
                c[i][j] = coefficient.of(i, j);
            }
        }
        return new Polynomial(c, degree);
    }

    static Polynomial random(int degree, Random random) {
        return of(degree, (i, j) -> random.nextGaussian());
    }

    private double get(int i, int j) {
        return i < 0 || j < 0 || i + j > degree ? 0 : c[i][j];
    }

    /** The product with a linear function that vanishes on a line. */
    Polynomial vanishingOn(Curve line) {
        Point n = line.tangent().left();
        return of(degree + 1, (i, j) -> n.x() * get(i - 1, j) + n.y() * get(i, j - 1) - n.dot(line.from()) * get(i, j));
    }

    Polynomial slope(int axis) {
        return of(Math.max(0, degree - 1), (i, j) -> axis == 0 ? (i + 1) * get(i + 1, j) : (j + 1) * get(i, j + 1));
    }

    /** {@code a} times this plus {@code b} times the other. */
    Polynomial combine(double a, double b, Polynomial other) {
        return of(Math.max(degree, other.degree), (i, j) -> a * get(i, j) + b * other.get(i, j));
    }

    @Override
    public double[] at(Vector3[] points) {
        double[] values = new double[points.length];
        for (int k = 0; k < points.length; k++) {
            for (int i = degree; i >= 0; i--) {
                double row = 0;
                for (int j = degree - i; j >= 0; j--) {
                    row = row * points[k].y() + c[i][j];
                }
                values[k] = values[k] * points[k].x() + row;
            }
        }
        return values;
    }

    double at(Point point) {
        return at(Vector3.of(point));
    }

    @Override
    public LocalBehaviour on(Vector3[] vertices, double bow) {
        return new LocalBehaviour(new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY), degree, 0, null);
    }
}
