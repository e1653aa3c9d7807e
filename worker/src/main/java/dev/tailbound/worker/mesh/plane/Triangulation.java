package dev.tailbound.worker.mesh.plane;

import static dev.tailbound.worker.mesh.Mesh.NONE;
import static dev.tailbound.worker.mesh.plane.TriangleMesh.next;
import static dev.tailbound.worker.mesh.plane.TriangleMesh.previous;

import dev.tailbound.worker.geometry.Box;
import dev.tailbound.worker.geometry.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.algorithm.CGAlgorithmsDD;

/**
 * A constrained Delaunay triangulation of a frame around a box, grown by insertion and edge flips (Lawson, 1977).
 * Orientation tests are robust, so it stays valid; an edge is flipped only if it clearly fails the circle test. Sides
 * are numbered as in {@link TriangleMesh}.
 */
final class Triangulation {
    /** The frame's vertices come first. */
    static final int FRAME = 4;

    final List<Point> points = new ArrayList<>();
    int triangles;
    int[] corner = new int[96];
    int[] twin = new int[96];

    /** The piece of the planar graph along each side, which keeps it from being flipped, or {@link TriangleMesh#NONE}. */
    int[] piece = new int[96];

    /** Passed on from a triangle to its parts. */
    int[] zone = new int[32];

    /** A side that leaves each vertex. */
    private int[] leaving = new int[32];

    private int[] suspects = new int[64];
    private int suspectCount;
    private int lastVisited;
    private int turn;

    Triangulation(Box box) {
        Point spoke = new Point(2, 2).times(box.diagonal());
        for (int k = 0; k < FRAME; k++, spoke = spoke.left()) {
            addPoint(box.centre().plus(spoke));
        }
        define(newTriangle(0), 0, 1, 2);
        define(newTriangle(0), 0, 2, 3);
        for (int side = 0; side < 6; side++) {
            join(side, NONE, NONE);
        }
        join(2, 3, NONE);
    }

    /** 1 if the points turn anticlockwise, −1 if clockwise, and 0 on a line. */
    static int orientation(Point a, Point b, Point c) {
        return CGAlgorithmsDD.orientationIndex(a.x(), a.y(), b.x(), b.y(), c.x(), c.y());
    }

    Point start(int side) {
        return points.get(corner[side]);
    }

    Point end(int side) {
        return start(next(side));
    }

    /** Whether {@code point} is clearly inside a triangle's circumcircle. */
    boolean inCircle(int triangle, Point point) {
        Point a = start(3 * triangle).minus(point);
        Point b = start(3 * triangle + 1).minus(point);
        Point c = start(3 * triangle + 2).minus(point);
        double first = a.dot(a) * b.cross(c);
        double second = b.dot(b) * c.cross(a);
        double third = c.dot(c) * a.cross(b);
        return first + second + third > 1e-9 * (Math.abs(first) + Math.abs(second) + Math.abs(third));
    }

    /** A triangle that holds {@code point}, by a walk whose varying order of tests keeps it out of cycles. */
    int locate(Point point) {
        int triangle = lastVisited;
        for (int side = exit(triangle, point); side != NONE; side = exit(triangle, point)) {
            triangle = twin[side] / 3;
        }
        lastVisited = triangle;
        return triangle;
    }

    /** A side of the triangle that has {@code point} strictly beyond it, or {@link TriangleMesh#NONE}. */
    int exit(int triangle, Point point) {
        turn = turn * 1664525 + 1013904223;
        int side = 3 * triangle + (turn >>> 16) % 3;
        for (int k = 0; k < 3; k++, side = next(side)) {
            if (orientation(start(side), end(side), point) < 0) {
                return side;
            }
        }
        return NONE;
    }

    /** Adds a point of the given triangle, unless it is a corner already, and returns its vertex. */
    int insert(Point point, int triangle) {
        int first = 3 * triangle;
        for (int side = first; side < first + 3; side++) {
            if (start(side).distance(point) == 0) {
                return corner[side];
            }
        }
        for (int side = first; side < first + 3; side++) {
            if (orientation(start(side), end(side), point) == 0) {
                return split(side, point);
            }
        }
        int vertex = addPoint(point);
        int[] parts = {triangle, newTriangle(zone[triangle]), newTriangle(zone[triangle])};
        fan(vertex, new int[] {first, first + 1, first + 2}, parts);
        restoreDelaunay();
        return vertex;
    }

    /** Whether the four triangles that {@link #split} would make all turn anticlockwise. */
    boolean canSplit(int side, Point point) {
        for (int outer : around(side)) {
            if (orientation(start(outer), end(outer), point) <= 0) {
                return false;
            }
        }
        return true;
    }

    /** Replaces an edge by two through {@code point}, which keep its piece, and returns the new vertex. */
    int split(int side, Point point) {
        int along = piece[side];
        int here = side / 3;
        int there = twin[side] / 3;
        int vertex = addPoint(point);
        int[] parts = {here, newTriangle(zone[here]), there, newTriangle(zone[there])};
        fan(vertex, around(side), parts);
        join(3 * parts[1] + 1, 3 * parts[2] + 2, along);
        join(3 * parts[3] + 1, 3 * parts[0] + 2, along);
        restoreDelaunay();
        return vertex;
    }

    /** The sides that leave a vertex which is not of the frame. */
    int[] star(int vertex) {
        int count = 0;
        int side = leaving[vertex];
        do {
            count++;
            side = twin[previous(side)];
        } while (side != leaving[vertex]);
        int[] sides = new int[count];
        for (int k = 0; k < count; k++, side = twin[previous(side)]) {
            sides[k] = side;
        }
        return sides;
    }

    /** The side from one vertex to another, or {@link TriangleMesh#NONE}. */
    int side(int from, int to) {
        for (int side : star(from)) {
            if (corner[next(side)] == to) {
                return side;
            }
        }
        return NONE;
    }

    void join(int side, int other, int along) {
        twin[side] = other;
        piece[side] = along;
        if (other != NONE) {
            twin[other] = side;
            piece[other] = along;
        }
    }

    /** The four outer sides of an edge's two triangles, anticlockwise from its end. */
    private int[] around(int side) {
        return new int[] {next(side), previous(side), next(twin[side]), previous(twin[side])};
    }

    /** Fills a ring of sides with triangles that meet at {@code vertex}; each has its side of the ring first. */
    private void fan(int vertex, int[] ring, int[] parts) {
        int count = ring.length;
        int[] saved = new int[3 * count];
        for (int k = 0; k < count; k++) {
            saved[3 * k] = corner[ring[k]];
            saved[3 * k + 1] = twin[ring[k]];
            saved[3 * k + 2] = piece[ring[k]];
        }
        for (int k = 0; k < count; k++) {
            int following = (k + 1) % count;
            define(parts[k], saved[3 * k], saved[3 * following], vertex);
            join(3 * parts[k], saved[3 * k + 1], saved[3 * k + 2]);
            join(3 * parts[k] + 1, 3 * parts[following] + 2, NONE);
            suspect(parts[k]);
        }
    }

    /** Flips the first sides of the suspects, which face the newest vertex, until all pass the circle test. */
    private void restoreDelaunay() {
        while (suspectCount > 0) {
            int here = suspects[--suspectCount];
            int other = twin[3 * here];
            if (other == NONE || piece[3 * here] != NONE) {
                continue;
            }
            Point apex = start(3 * here + 2);
            Point far = start(previous(other));
            if (!inCircle(other / 3, apex)
                    || orientation(start(3 * here), far, apex) <= 0
                    || orientation(far, end(3 * here), apex) <= 0) {
                continue;
            }
            int there = other / 3;
            int[] ring = around(3 * here);
            int[] twins = {twin[ring[0]], twin[ring[2]], twin[ring[3]]};
            int[] pieces = {piece[ring[0]], piece[ring[2]], piece[ring[3]]};
            int end = corner[ring[0]];
            int newest = corner[ring[1]];
            int opposite = corner[ring[3]];
            define(here, corner[3 * here], opposite, newest);
            define(there, opposite, end, newest);
            join(3 * here, twins[1], pieces[1]);
            join(3 * there, twins[2], pieces[2]);
            join(3 * there + 1, twins[0], pieces[0]);
            join(3 * here + 1, 3 * there + 2, NONE);
            suspect(here);
            suspect(there);
        }
    }

    private void suspect(int triangle) {
        if (suspectCount == suspects.length) {
            suspects = Arrays.copyOf(suspects, 2 * suspectCount);
        }
        suspects[suspectCount++] = triangle;
    }

    private void define(int triangle, int a, int b, int c) {
        corner[3 * triangle] = a;
        corner[3 * triangle + 1] = b;
        corner[3 * triangle + 2] = c;
        leaving[a] = 3 * triangle;
        leaving[b] = 3 * triangle + 1;
        leaving[c] = 3 * triangle + 2;
    }

    private int addPoint(Point point) {
        if (points.size() == leaving.length) {
            leaving = Arrays.copyOf(leaving, 2 * leaving.length);
        }
        points.add(point);
        return points.size() - 1;
    }

    private int newTriangle(int inZone) {
        if (triangles == zone.length) {
            zone = Arrays.copyOf(zone, 2 * triangles);
            corner = Arrays.copyOf(corner, 6 * triangles);
            twin = Arrays.copyOf(twin, 6 * triangles);
            piece = Arrays.copyOf(piece, 6 * triangles);
        }
        zone[triangles] = inZone;
        return triangles++;
    }
}
