package dev.tailbound.worker.geometry;

/** The circle on which a curved edge lies. */
public record Circle(Point centre, double radius) {
    /** The point of the circle nearest to {@code point}. */
    public Point project(Point point) {
        return centre.plus(point.minus(centre).unit().times(radius));
    }
}
