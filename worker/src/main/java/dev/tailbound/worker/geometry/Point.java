package dev.tailbound.worker.geometry;

import java.util.Locale;

/** A point or a vector in the plane. */
public record Point(double x, double y) {
    public Point plus(Point other) {
        return new Point(x + other.x, y + other.y);
    }

    public Point minus(Point other) {
        return new Point(x - other.x, y - other.y);
    }

    public Point times(double factor) {
        return new Point(factor * x, factor * y);
    }

    public double dot(Point other) {
        return x * other.x + y * other.y;
    }

    public double cross(Point other) {
        return x * other.y - y * other.x;
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    public double distance(Point other) {
        return minus(other).length();
    }

    public Point unit() {
        double length = length();
        return new Point(x / length, y / length);
    }

    /** This vector turned a quarter turn anticlockwise. */
    public Point left() {
        return new Point(-y, x);
    }

    /** The point a share {@code t} of the way to {@code other}. */
    public Point towards(Point other, double t) {
        return new Point(x + t * (other.x - x), y + t * (other.y - y));
    }

    /** The anticlockwise angle from this vector to {@code other}, from −π to π. */
    public double angleTo(Point other) {
        return StrictMath.atan2(cross(other), dot(other));
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "(%.6g, %.6g)", x + 0.0, y + 0.0);
    }
}
