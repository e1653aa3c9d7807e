package dev.tailbound.worker.bem;

import dev.tailbound.common.formula.Jet;
import dev.tailbound.worker.geometry.Point;

/** A complex number, or a vector in the plane, with its derivatives. */
record ComplexJet(Jet x, Jet y) {
    /** A point that does not move, with the variables of {@code like}. */
    static ComplexJet fixed(Point point, Jet like) {
        return new ComplexJet(like.constant(point.x()), like.constant(point.y()));
    }

    /** exp(i angle). */
    static ComplexJet turn(Jet angle) {
        double cos = StrictMath.cos(angle.value());
        double sin = StrictMath.sin(angle.value());
        return new ComplexJet(angle.map(cos, -sin, -cos), angle.map(sin, cos, -sin));
    }

    Point value() {
        return new Point(x.value(), y.value());
    }

    Jet component(int i) {
        return i == 0 ? x : y;
    }

    ComplexJet plus(ComplexJet other) {
        return new ComplexJet(x.plus(other.x), y.plus(other.y));
    }

    ComplexJet minus(ComplexJet other) {
        return new ComplexJet(x.minus(other.x), y.minus(other.y));
    }

    ComplexJet times(double factor) {
        return new ComplexJet(x.times(factor), y.times(factor));
    }

    ComplexJet times(Jet factor) {
        return new ComplexJet(x.times(factor), y.times(factor));
    }

    ComplexJet times(ComplexJet other) {
        return new ComplexJet(
                x.times(other.x).minus(y.times(other.y)), x.times(other.y).plus(y.times(other.x)));
    }

    ComplexJet conjugate() {
        return new ComplexJet(x, y.times(-1));
    }

    /** i times this. */
    ComplexJet left() {
        return new ComplexJet(y.times(-1), x);
    }

    ComplexJet inverse() {
        return conjugate().times(dot(this).inverse());
    }

    Jet dot(ComplexJet other) {
        return x.times(other.x).plus(y.times(other.y));
    }

    Jet length() {
        return dot(this).sqrt();
    }

    ComplexJet unit() {
        return times(length().inverse());
    }

    /** The anticlockwise angle from this vector to {@code other}, from −π to π. */
    Jet angleTo(ComplexJet other) {
        ComplexJet ratio = conjugate().times(other);
        ComplexJet real = ratio.times(fixed(ratio.value(), x).conjugate());
        // The arctangent has slope 1 and no curvature at 0.
        return real.y.times(real.x.inverse()).map(value().angleTo(other.value()), 1, 0);
    }
}
