package dev.tailbound.worker.geometry;

import java.util.List;

/** A rectangle along the axes. */
public record Box(Point low, Point high) {
    /** The smallest box that holds all the points. */
    public static Box around(List<Point> points) {
        var x = points.stream().mapToDouble(Point::x).summaryStatistics();
        var y = points.stream().mapToDouble(Point::y).summaryStatistics();
        return new Box(new Point(x.getMin(), y.getMin()), new Point(x.getMax(), y.getMax()));
    }

    public double diagonal() {
        return low.distance(high);
    }

    public Point centre() {
        return low.towards(high, 0.5);
    }
}
