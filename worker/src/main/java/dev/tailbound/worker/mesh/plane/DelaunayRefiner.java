package dev.tailbound.worker.mesh.plane;

import static dev.tailbound.worker.mesh.Mesh.NONE;
import static dev.tailbound.worker.mesh.plane.TriangleMesh.next;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.worker.geometry.Circle;
import dev.tailbound.worker.geometry.PlanarGraph;
import dev.tailbound.worker.geometry.PlanarGraph.Piece;
import dev.tailbound.worker.geometry.Point;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;

/**
 * Delaunay refinement (Ruppert, 1995): a triangle that is too large or too thin gets a vertex at its circumcentre, or the
 * line that this vertex would crowd is halved. Angles reach 26°, except across a corner of the figure that is sharper than
 * 60°, where thin triangles stay.
 */
final class DelaunayRefiner {
    /** Circumradius over shortest side, 1 / (2 sin 26°). */
    private static final double MAX_RATIO = 1.14;

    /** Circumradius over the mesh size; an equilateral triangle has 0.58. */
    private static final double MAX_RADIUS = 0.8;

    private final Triangulation work;
    private final PlanarGraph graph;
    private final double size;
    private final double shortestSide;
    private final Deque<Integer> queue = new ArrayDeque<>();

    DelaunayRefiner(Triangulation work, PlanarGraph graph, double size) {
        this.work = work;
        this.graph = graph;
        this.size = size;
        shortestSide = 20 * graph.figure().tolerance();
    }

    void refine() {
        for (int triangle = 0; triangle < work.triangles; triangle++) {
            improve(triangle);
        }
        while (!queue.isEmpty()) {
            improve(queue.poll());
        }
    }

    private void improve(int triangle) {
        if (work.zone[triangle] == PlanarGraph.OUTSIDE) {
            return;
        }
        int shortest = 3 * triangle;
        for (int side = shortest + 1; side < 3 * triangle + 3; side++) {
            shortest = length(side) < length(shortest) ? side : shortest;
        }
        Point a = work.end(shortest).minus(work.start(shortest));
        Point b = work.end(next(shortest)).minus(work.start(shortest));
        Point spoke = b.times(a.dot(a)).minus(a.times(b.dot(b))).left().times(-0.5 / a.cross(b));
        double radius = spoke.length();
        boolean thin = radius > MAX_RATIO * a.length() && a.length() > shortestSide && !spansSharpCorner(shortest);
        if (!(thin || radius > MAX_RADIUS * size) || !Double.isFinite(radius)) {
            return;
        }
        int vertex = insertOrSplit(triangle, work.start(shortest).plus(spoke));
        if (vertex == NONE) {
            return;
        }
        queue.add(triangle);
        for (int side : work.star(vertex)) {
            queue.add(side / 3);
        }
        if (work.triangles > 1.2 * Mesher.MAX_TRIANGLES) {
            throw new InvalidInputException(
                    graph.figure().outline().where(),
                    String.format(
                            Locale.ROOT,
                            "the geometry is so narrow near %s that its mesh would pass the limit of %,d triangles",
                            work.points.get(vertex),
                            Mesher.MAX_TRIANGLES));
        }
    }

    private double length(int side) {
        return work.start(side).distance(work.end(side));
    }

    /** Searches the triangles that {@code centre} would replace. Returns the new vertex, if there is one. */
    private int insertOrSplit(int triangle, Point centre) {
        List<Integer> cavity = new ArrayList<>(List.of(triangle));
        int host = NONE;
        for (int k = 0; k < cavity.size(); k++) {
            int current = cavity.get(k);
            host = work.exit(current, centre) == NONE ? current : host;
            for (int side = 3 * current; side < 3 * current + 3; side++) {
                int neighbour = work.twin[side] / 3;
                if (work.piece[side] != NONE) {
                    if (work.start(side).minus(centre).dot(work.end(side).minus(centre)) < 0
                            || Triangulation.orientation(work.start(side), work.end(side), centre) <= 0) {
                        return split(side);
                    }
                } else if (!cavity.contains(neighbour) && work.inCircle(neighbour, centre)) {
                    cavity.add(neighbour);
                }
            }
        }
        int known = work.points.size();
        return host != NONE && work.insert(centre, host) == known ? known : NONE;
    }

    private int split(int side) {
        if (length(side) < shortestSide) {
            return NONE;
        }
        Point middle = work.start(side).towards(work.end(side), 0.5);
        Circle circle = graph.pieces().get(work.piece[side]).mark().circle();
        if (circle != null && work.canSplit(side, circle.project(middle))) {
            return work.split(side, circle.project(middle));
        }
        return work.canSplit(side, middle) ? work.split(side, middle) : NONE;
    }

    /** Whether a side joins two lines that meet at under 60°, at about the same distance from where they meet. */
    private boolean spansSharpCorner(int side) {
        for (Piece first : piecesAt(work.corner[side])) {
            for (Piece second : piecesAt(work.corner[next(side)])) {
                for (int shared : new int[] {first.from(), first.to()}) {
                    if (!first.equals(second) && (shared == second.from() || shared == second.to())) {
                        Point a = work.start(side).minus(graph.vertices().get(shared));
                        Point b = work.end(side).minus(graph.vertices().get(shared));
                        double ratio = a.length() / b.length();
                        if (a.dot(b) > 0.5 * a.length() * b.length() && ratio > 0.7 && ratio < 1 / 0.7) {
                            return true;
                        }
                    }
                }
            }
        }
        return false;
    }

    private List<Piece> piecesAt(int vertex) {
        List<Piece> pieces = new ArrayList<>();
        for (int side : work.star(vertex)) {
            if (work.piece[side] != NONE) {
                pieces.add(graph.pieces().get(work.piece[side]));
            }
        }
        return pieces;
    }
}
