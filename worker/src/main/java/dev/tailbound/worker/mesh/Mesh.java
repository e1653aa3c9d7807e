package dev.tailbound.worker.mesh;

import dev.tailbound.worker.geometry.Box;
import dev.tailbound.worker.geometry.Circle;
import dev.tailbound.worker.geometry.Mark;
import dev.tailbound.worker.geometry.Point;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A conforming mesh of straight anticlockwise triangles. Side {@code 3t + k} of triangle t runs from its corner k to the
 * next. An edge is one side on the boundary or a crack's face, and otherwise two; it takes the direction of its first
 * side, so the body is on the left of a boundary edge. Immutable: callers must not change its arrays.
 */
public final class Mesh {
    /** No side, no edge or no mark. */
    public static final int NONE = -1;

    final double[] xy;
    final int[] corners;
    final int[] zoneOfTriangle;
    final int[] markOfSide;
    final List<Mark> marks;
    private final List<List<String>> zones;
    private final int[] edgeOfSide;
    private final int[] sidesOfEdge;
    private final int[] markedEdges;

    /**
     * Finds the edges.
     *
     * @param xy x and y of each vertex in turn
     * @param corners three vertices for each triangle in turn
     * @param markOfSide an index into {@code marks}, or {@link #NONE}
     * @param zones for each zone, the names of the regions that it lies in
     */
    Mesh(
            double[] xy,
            int[] corners,
            int[] zoneOfTriangle,
            int[] markOfSide,
            List<Mark> marks,
            List<List<String>> zones) {
        this.xy = xy;
        this.corners = corners;
        this.zoneOfTriangle = zoneOfTriangle;
        this.markOfSide = markOfSide;
        this.marks = marks;
        this.zones = zones;
        edgeOfSide = new int[corners.length];
        int[] sides = new int[2 * corners.length];
        int[] leaving = new int[vertices()];
        Arrays.fill(leaving, NONE);
        int[] link = new int[corners.length];
        int edges = 0;
        for (int side = 0; side < corners.length; side++) {
            int twin = leaving[corners[next(side)]];
            while (twin != NONE && corners[next(twin)] != corners[side]) {
                twin = link[twin];
            }
            if (twin == NONE) {
                sides[2 * edges] = side;
                sides[2 * edges + 1] = NONE;
                edgeOfSide[side] = edges++;
                link[side] = leaving[corners[side]];
                leaving[corners[side]] = side;
            } else {
                edgeOfSide[side] = edgeOfSide[twin];
                sides[2 * edgeOfSide[side] + 1] = side;
            }
        }
        sidesOfEdge = Arrays.copyOf(sides, 2 * edges);
        markedEdges = IntStream.range(0, edges)
                .filter(e -> markOfSide[sides[2 * e]] != NONE)
                .toArray();
    }

    /** The side that follows {@code side} in its triangle. */
    public static int next(int side) {
        return side % 3 == 2 ? side - 2 : side + 1;
    }

    public static int previous(int side) {
        return side % 3 == 0 ? side + 2 : side - 1;
    }

    public int vertices() {
        return xy.length / 2;
    }

    public int triangles() {
        return corners.length / 3;
    }

    public int edges() {
        return sidesOfEdge.length / 2;
    }

    public double x(int vertex) {
        return xy[2 * vertex];
    }

    public double y(int vertex) {
        return xy[2 * vertex + 1];
    }

    public Point point(int vertex) {
        return new Point(x(vertex), y(vertex));
    }

    /** The vertex at which a side starts. */
    public int corner(int side) {
        return corners[side];
    }

    public int edge(int side) {
        return edgeOfSide[side];
    }

    public int firstSide(int edge) {
        return sidesOfEdge[2 * edge];
    }

    /** The side that runs against an edge, or {@link #NONE} on the boundary. */
    public int secondSide(int edge) {
        return sidesOfEdge[2 * edge + 1];
    }

    public int start(int edge) {
        return corners[firstSide(edge)];
    }

    public int end(int edge) {
        return corners[next(firstSide(edge))];
    }

    public double length(int edge) {
        return point(start(edge)).distance(point(end(edge)));
    }

    /** The point a share {@code t} of the way along the straight edge. */
    public Point along(int edge, double t) {
        return point(start(edge)).towards(point(end(edge)), t);
    }

    /** The middle of the line that an edge stands for: on its circle if that line is curved. */
    public Point trueMiddle(int edge) {
        Circle circle = circle(edge);
        return circle == null ? along(edge, 0.5) : circle.project(along(edge, 0.5));
    }

    public @Nullable Mark mark(int edge) {
        int mark = markOfSide[firstSide(edge)];
        return mark == NONE ? null : marks.get(mark);
    }

    public @Nullable Circle circle(int edge) {
        Mark mark = mark(edge);
        return mark == null ? null : mark.circle();
    }

    /** The edges whose mark passes {@code test}, in ascending order. */
    public int[] edgesWhere(Predicate<Mark> test) {
        boolean[] passes = new boolean[marks.size()];
        for (int m = 0; m < passes.length; m++) {
            passes[m] = test.test(marks.get(m));
        }
        return Arrays.stream(markedEdges)
                .filter(e -> passes[markOfSide[firstSide(e)]])
                .toArray();
    }

    public int[] edgesNamed(String name) {
        return edgesWhere(mark -> mark.names().contains(name));
    }

    public int zone(int triangle) {
        return zoneOfTriangle[triangle];
    }

    /** For each zone, the names of the regions that it lies in. */
    public List<List<String>> zones() {
        return zones;
    }

    public int[] trianglesIn(String region) {
        return IntStream.range(0, triangles())
                .filter(t -> zones.get(zone(t)).contains(region))
                .toArray();
    }

    public double area(int triangle) {
        Point first = point(corners[3 * triangle]);
        return 0.5
                * point(corners[3 * triangle + 1])
                        .minus(first)
                        .cross(point(corners[3 * triangle + 2]).minus(first));
    }

    /** The point with the coordinates (ξ, η) on the triangle (0, 0), (1, 0), (0, 1). */
    public Point inside(int triangle, double xi, double eta) {
        int a = corners[3 * triangle];
        int b = corners[3 * triangle + 1];
        int c = corners[3 * triangle + 2];
        return new Point(
                x(a) + xi * (x(b) - x(a)) + eta * (x(c) - x(a)), y(a) + xi * (y(b) - y(a)) + eta * (y(c) - y(a)));
    }

    /** x and y of each triangle's centroid in turn. */
    public double[] centroids() {
        double[] centroids = new double[2 * triangles()];
        for (int t = 0; t < triangles(); t++) {
            Point centroid = inside(t, 1.0 / 3, 1.0 / 3);
            centroids[2 * t] = centroid.x();
            centroids[2 * t + 1] = centroid.y();
        }
        return centroids;
    }

    /** The angle of the body at each vertex: 2π inside and at a crack's tip. */
    public double[] angles() {
        double[] angles = new double[vertices()];
        Arrays.fill(angles, 2 * Math.PI);
        boolean[] onBoundary = boundaryVertices();
        for (int v = 0; v < angles.length; v++) {
            angles[v] = onBoundary[v] ? 0 : angles[v];
        }
        for (int side = 0; side < corners.length; side++) {
            if (onBoundary[corners[side]]) {
                Point at = point(corners[side]);
                angles[corners[side]] += point(corners[next(side)])
                        .minus(at)
                        .angleTo(point(corners[previous(side)]).minus(at));
            }
        }
        return angles;
    }

    /** Whether each vertex is on the outline, a hole or a crack. */
    public boolean[] boundaryVertices() {
        boolean[] onBoundary = new boolean[vertices()];
        for (int e = 0; e < edges(); e++) {
            onBoundary[start(e)] |= secondSide(e) == NONE;
        }
        return onBoundary;
    }

    public Box box() {
        return Box.around(
                Arrays.stream(markedEdges).mapToObj(edge -> point(start(edge))).toList());
    }

    /** Whether every triangle can be reached from every other across edges. */
    boolean isConnected() {
        boolean[] reached = new boolean[triangles()];
        int[] queue = new int[triangles()];
        reached[0] = true;
        int count = 1;
        for (int head = 0; head < count; head++) {
            for (int side = 3 * queue[head]; side < 3 * queue[head] + 3; side++) {
                int other = firstSide(edge(side)) + secondSide(edge(side)) - side;
                if (other != NONE && !reached[other / 3]) {
                    reached[other / 3] = true;
                    queue[count++] = other / 3;
                }
            }
        }
        return count == triangles();
    }

    /** The same mesh with each triangle's longest side first, which is where bisection starts. */
    Mesh longestSidesFirst() {
        int[] turnedCorners = new int[corners.length];
        int[] turnedMarks = new int[corners.length];
        for (int first = 0; first < corners.length; first += 3) {
            int longest = first;
            for (int side = first + 1; side < first + 3; side++) {
                // The margin settles ties in the same way in any units.
                longest = length(edge(side)) > length(edge(longest)) * (1 + 1e-6) ? side : longest;
            }
            for (int k = 0; k < 3; k++, longest = next(longest)) {
                turnedCorners[first + k] = corners[longest];
                turnedMarks[first + k] = markOfSide[longest];
            }
        }
        return new Mesh(xy, turnedCorners, zoneOfTriangle, turnedMarks, marks, zones);
    }
}
