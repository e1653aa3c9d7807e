package dev.tailbound.worker.geometry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbered points of a figure, of which those within twice its tolerance are one. */
final class PointSet {
    private final double reach;
    private final Point origin;
    private final List<Point> points = new ArrayList<>();

    /** The points by the square in which they lie, whose side is twice the reach. */
    private final Map<Long, List<Integer>> squares = new HashMap<>();

    PointSet(Figure figure) {
        reach = 2 * figure.tolerance();
        origin = figure.outline().box().low();
    }

    /** The number of the first point that is one with this, which is added if there is none. */
    int add(Point point) {
        int found = points.size();
        for (int corner = 0; corner < 4; corner++) {
            long square = square(point, corner % 2 == 0 ? -reach : reach, corner < 2 ? -reach : reach);
            for (int other : squares.getOrDefault(square, List.of())) {
                found = points.get(other).distance(point) <= reach ? Math.min(found, other) : found;
            }
        }
        if (found == points.size()) {
            points.add(point);
            squares.computeIfAbsent(square(point, 0, 0), unused -> new ArrayList<>(1))
                    .add(found);
        }
        return found;
    }

    Point get(int number) {
        return points.get(number);
    }

    int size() {
        return points.size();
    }

    List<Point> all() {
        return points;
    }

    private long square(Point point, double dx, double dy) {
        return (long) Math.floor((point.x() - origin.x() + dx) / (2 * reach)) * 0x9E3779B97F4A7C15L
                + (long) Math.floor((point.y() - origin.y() + dy) / (2 * reach));
    }
}
