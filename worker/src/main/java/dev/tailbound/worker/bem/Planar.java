package dev.tailbound.worker.bem;

import dev.tailbound.common.formula.Jet;
import dev.tailbound.worker.geometry.Point;

/** A complex number, or a vector in the plane, with its derivatives. */
record Planar(Jet x, Jet y) {
    /** A point that does not move, with the variables of {@code like}. */
    static Planar fixed(Point point, Jet like) {
        return new Planar(like.constant(point.x()), like.constant(point.y()));
    }

    /** exp(i angle). */
    static Planar turn(Jet angle) {
        double cos = StrictMath.cos(angle.value());
        double sin = StrictMath.sin(angle.value());
        return new Planar(angle.map(cos, -sin, -cos), angle.map(sin, cos, -sin));
    }

    Point value() {
        return new Point(x.value(), y.value());
    }

    Jet component(int i) {
        return i == 0 ? x : y;
    }

    Planar plus(Planar other) {
        return new Planar(x.plus(other.x), y.plus(other.y));
    }

    Planar minus(Planar other) {
        return new Planar(x.minus(other.x), y.minus(other.y));
    }

    Planar times(double factor) {
        return new Planar(x.times(factor), y.times(factor));
    }

    Planar times(Jet factor) {
        return new Planar(x.times(factor), y.times(factor));
    }

    Planar times(Planar other) {
        return new Planar(
                x.times(other.x).minus(y.times(other.y)), x.times(other.y).plus(y.times(other.x)));
    }

    Planar conjugate() {
        return new Planar(x, y.times(-1));
    }

    /** i times this. */
    Planar left() {
        return new Planar(y.times(-1), x);
    }

    Planar inverse() {
        return conjugate().times(dot(this).inverse());
    }

    Jet dot(Planar other) {
        return x.times(other.x).plus(y.times(other.y));
    }

    Jet length() {
        return dot(this).sqrt();
    }

    Planar unit() {
        return times(length().inverse());
    }

    /** The anticlockwise angle from this vector to {@code other}, from −π to π. */
    Jet angleTo(Planar other) {
        Planar ratio = conjugate().times(other);
        Planar real = ratio.times(fixed(ratio.value(), x).conjugate());
        // The arctangent has slope 1 and no curvature at 0.
        return real.y.times(real.x.inverse()).map(value().angleTo(other.value()), 1, 0);
    }
}
