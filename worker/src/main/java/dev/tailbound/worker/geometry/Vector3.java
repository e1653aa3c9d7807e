package dev.tailbound.worker.geometry;

import java.util.Locale;

/** A point or a vector in space, or on a reference simplex. Coordinates beyond the dimension at hand are 0. */
public record Vector3(double x, double y, double z) {
    public static final Vector3 ZERO = new Vector3(0, 0, 0);

    public static Vector3 of(Point point) {
        return new Vector3(point.x(), point.y(), 0);
    }

    /** The projection onto the plane of x and y. */
    public Point xy() {
        return new Point(x, y);
    }

    public double get(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    /** The barycentric coordinate of a point of a reference simplex, for one of its vertices. */
    public double barycentric(int vertex) {
        return vertex == 0 ? 1 - x - y - z : get(vertex - 1);
    }

    public Vector3 plus(Vector3 other) {
        return new Vector3(x + other.x, y + other.y, z + other.z);
    }

    public Vector3 minus(Vector3 other) {
        return new Vector3(x - other.x, y - other.y, z - other.z);
    }

    public Vector3 times(double factor) {
        return new Vector3(factor * x, factor * y, factor * z);
    }

    public double dot(Vector3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Vector3 cross(Vector3 other) {
        return new Vector3(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    /** The amounts of three independent vectors that add up to this one. */
    public Vector3 inBasis(Vector3 a, Vector3 b, Vector3 c) {
        return new Vector3(dot(b.cross(c)), dot(c.cross(a)), dot(a.cross(b))).times(1 / a.dot(b.cross(c)));
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    public double distance(Vector3 other) {
        return minus(other).length();
    }

    /** The point a share {@code t} of the way to {@code other}. */
    public Vector3 towards(Vector3 other, double t) {
        return plus(other.minus(this).times(t));
    }

    /** The first {@code dimension} coordinates, for a message. */
    public String describe(int dimension) {
        return dimension == 2
                ? xy().toString()
                : String.format(Locale.ROOT, "(%.6g, %.6g, %.6g)", x + 0.0, y + 0.0, z + 0.0);
    }
}
