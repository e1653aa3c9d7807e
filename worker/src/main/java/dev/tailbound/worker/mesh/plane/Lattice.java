package dev.tailbound.worker.mesh.plane;

import static dev.tailbound.worker.mesh.Mesh.NONE;

import dev.tailbound.worker.geometry.Box;
import dev.tailbound.worker.geometry.Curve;
import dev.tailbound.worker.geometry.PlanarGraph;
import dev.tailbound.worker.geometry.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The points of an equilateral lattice that are inside the body and clear of its lines. */
final class Lattice {
    private static final double CLEARANCE = 0.55;

    private final Point origin;
    private final double size;
    private final double rise;

    private Lattice(Box box, double size) {
        this.size = size;
        rise = size * Math.sqrt(0.75);
        // Half a spacing from where a side along the bottom is divided, and off every tie with a vertical side.
        origin = box.low().minus(new Point(2.497 * size, 2 * rise));
    }

    /** The points from coarse to fine, an order in which each insertion flips few edges. */
    static List<Point> inside(Triangulation work, Box box, double size) {
        return new Lattice(box, size)
                .select(work, (int) ((box.high().y() - box.low().y()) / (0.8 * size)) + 5);
    }

    private Point at(int column, int row) {
        return origin.plus(new Point((column + (row % 2 == 0 ? 0.5 : 0)) * size, row * rise));
    }

    private List<Point> select(Triangulation work, int rows) {
        Set<Long> blocked = new HashSet<>();
        List<List<Double>> crossings = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            crossings.add(new ArrayList<>());
        }
        for (int side = 0; side < 3 * work.triangles; side++) {
            if (work.piece[side] != NONE && work.zone[side / 3] != PlanarGraph.OUTSIDE) {
                boolean boundary = work.zone[work.twin[side] / 3] == PlanarGraph.OUTSIDE;
                trace(new Curve.Segment(work.start(side), work.end(side)), boundary, blocked, crossings);
            }
        }
        List<List<Point>> levels = new ArrayList<>();
        for (int level = 0; level < 8; level++) {
            levels.add(new ArrayList<>());
        }
        for (int row = 0; row < rows; row++) {
            double[] x = crossings.get(row).stream().mapToDouble(value -> value).toArray();
            Arrays.sort(x);
            double first = at(0, row).x();
            for (int k = 0; k + 1 < x.length; k += 2) {
                for (int column = (int) Math.ceil((x[k] - first) / size);
                        at(column, row).x() < x[k + 1];
                        column++) {
                    if (!blocked.contains(key(column, row))) {
                        levels.get(7 - Integer.numberOfTrailingZeros(row | column | 128))
                                .add(at(column, row));
                    }
                }
            }
        }
        return levels.stream().flatMap(List::stream).toList();
    }

    /** Blocks the points near an edge, and notes where an edge of the boundary crosses the rows. */
    private void trace(Curve edge, boolean boundary, Set<Long> blocked, List<List<Double>> crossings) {
        Point a = edge.from();
        Point b = edge.to();
        int lastRow = Math.min(crossings.size() - 1, (int) ((Math.max(a.y(), b.y()) - origin.y()) / rise) + 1);
        int firstColumn = (int) ((Math.min(a.x(), b.x()) - origin.x()) / size) - 1;
        int lastColumn = (int) ((Math.max(a.x(), b.x()) - origin.x()) / size) + 1;
        for (int row = (int) ((Math.min(a.y(), b.y()) - origin.y()) / rise) - 1; row <= lastRow; row++) {
            double y = at(0, row).y();
            if (boundary && (a.y() <= y) != (b.y() <= y)) {
                crossings.get(row).add(a.x() + (y - a.y()) / (b.y() - a.y()) * (b.x() - a.x()));
            }
            for (int column = firstColumn; column <= lastColumn; column++) {
                if (edge.distance(at(column, row)) < CLEARANCE * size) {
                    blocked.add(key(column, row));
                }
            }
        }
    }

    private static long key(int column, int row) {
        return row * 1_000_000_007L + column;
    }
}
