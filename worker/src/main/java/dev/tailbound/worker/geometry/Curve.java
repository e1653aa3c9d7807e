package dev.tailbound.worker.geometry;

/** A straight side or a circular arc, with a parameter from 0 to 1 in proportion to length. */
public sealed interface Curve {
    Point from();

    Point to();

    Point at(double t);

    double length();

    /** The unit vector along which the curve starts. */
    Point tangent();

    /** The parameter of the curve's point nearest to {@code point}. */
    double nearest(Point point);

    /** The signed angle through which the direction from {@code point} turns along the curve. */
    double angleSeenFrom(Point point);

    Curve reversed();

    default double distance(Point point) {
        return at(nearest(point)).distance(point);
    }

    /** A straight side. */
    record Segment(Point from, Point to) implements Curve {
        @Override
        public Point at(double t) {
            return from.towards(to, t);
        }

        @Override
        public double length() {
            return from.distance(to);
        }

        @Override
        public Point tangent() {
            return to.minus(from).unit();
        }

        @Override
        public double nearest(Point point) {
            Point along = to.minus(from);
            return Math.max(0, Math.min(1, point.minus(from).dot(along) / along.dot(along)));
        }

        @Override
        public double angleSeenFrom(Point point) {
            return from.minus(point).angleTo(to.minus(point));
        }

        @Override
        public Curve reversed() {
            return new Segment(to, from);
        }
    }

    /** The shorter arc of {@code circle} between two of its points. */
    record Arc(Circle circle, Point from, Point to) implements Curve {
        /** The signed angle at the centre, positive anticlockwise. */
        public double sweep() {
            return from.minus(circle.centre()).angleTo(to.minus(circle.centre()));
        }

        @Override
        public Point at(double t) {
            Point spoke = from.minus(circle.centre());
            double angle = t * sweep();
            return circle.centre()
                    .plus(spoke.times(StrictMath.cos(angle)))
                    .plus(spoke.left().times(StrictMath.sin(angle)));
        }

        @Override
        public double length() {
            return circle.radius() * Math.abs(sweep());
        }

        @Override
        public Point tangent() {
            return from.minus(circle.centre()).left().times(sweep()).unit();
        }

        @Override
        public double nearest(Point point) {
            double fromMiddle = at(0.5).minus(circle.centre()).angleTo(point.minus(circle.centre()));
            return Math.max(0, Math.min(1, 0.5 + fromMiddle / sweep()));
        }

        @Override
        public double angleSeenFrom(Point point) {
            double angle = from.minus(point).angleTo(to.minus(point));
            boolean behindChord = point.distance(circle.centre()) < circle.radius() && angle * sweep() < 0;
            return behindChord ? angle + Math.copySign(2 * Math.PI, sweep()) : angle;
        }

        @Override
        public Curve reversed() {
            return new Arc(circle, to, from);
        }
    }
}
