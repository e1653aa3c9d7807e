package dev.tailbound.worker.mesh.plane;

import dev.tailbound.worker.geometry.BoundaryMark;
import dev.tailbound.worker.geometry.Circle;
import dev.tailbound.worker.geometry.Curve;
import dev.tailbound.worker.geometry.Point;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.Mapping;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.mesh.Sliver;
import dev.tailbound.worker.simplex.Simplex;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A conforming mesh of straight anticlockwise triangles. Side {@code 3t + k} of triangle t runs from its corner k to the
 * next. An edge is one side on the boundary or a crack's face, and otherwise two; it takes the direction of its first
 * side, so the body is on the left of a boundary edge. Immutable: callers must not change its arrays.
 */
public final class TriangleMesh extends Mesh {

    /**
     * Finds the edges.
     *
     * @param xy x and y of each vertex in turn
     * @param corners three vertices for each triangle in turn
     * @param markOfSide an index into {@code marks}, or {@link #NONE}
     * @param zones for each zone, the names of the regions that it lies in
     */
    TriangleMesh(
            double[] xy,
            int[] corners,
            int[] zoneOfTriangle,
            int[] markOfSide,
            List<BoundaryMark> marks,
            List<List<String>> zones) {
        super(
                Simplex.TRIANGLE,
                xy,
                corners,
                incidence(xy.length / 2, corners),
                new Labels(zoneOfTriangle, markOfSide, marks, zones));
    }

    private static Incidence incidence(int vertices, int[] corners) {
        int[] edgeOfSide = new int[corners.length];
        int[] sides = new int[2 * corners.length];
        int[] leaving = new int[vertices];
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
        return new Incidence(edgeOfSide, Arrays.copyOf(sides, 2 * edges));
    }

    double[] xy() {
        return coordinates;
    }

    /** The side that follows {@code side} in its triangle. */
    public static int next(int side) {
        return side % 3 == 2 ? side - 2 : side + 1;
    }

    public static int previous(int side) {
        return side % 3 == 0 ? side + 2 : side - 1;
    }

    @Override
    public int edges() {
        return facets();
    }

    @Override
    public int edge(int cell, int k) {
        return facetOfSide[3 * cell + k];
    }

    @Override
    public int edgeVertex(int edge, int end) {
        return end == 0 ? start(edge) : end(edge);
    }

    public double x(int vertex) {
        return coordinates[2 * vertex];
    }

    public double y(int vertex) {
        return coordinates[2 * vertex + 1];
    }

    public Point point(int vertex) {
        return new Point(x(vertex), y(vertex));
    }

    /** The vertex at which a side starts. */
    public int corner(int side) {
        return corners[side];
    }

    public int edge(int side) {
        return facetOfSide[side];
    }

    public int firstSide(int edge) {
        return sidesOfFacet[2 * edge];
    }

    /** The side that runs against an edge, or {@link #NONE} on the boundary. */
    public int secondSide(int edge) {
        return sidesOfFacet[2 * edge + 1];
    }

    public int start(int edge) {
        return corners[firstSide(edge)];
    }

    public int end(int edge) {
        return corners[next(firstSide(edge))];
    }

    @Override
    public double facetMeasure(int edge) {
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

    public @Nullable Circle circle(int edge) {
        BoundaryMark mark = mark(edge);
        return mark == null ? null : mark.circle();
    }

    @Override
    public double measure(int triangle) {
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

    @Override
    public Vector3 inwardNormal(int edge) {
        return Vector3.of(point(end(edge)).minus(point(start(edge))).left());
    }

    @Override
    public Vector3 toReference(int triangle, Vector3 point) {
        Point origin = inside(triangle, 0, 0);
        Point first = inside(triangle, 1, 0).minus(origin);
        Point second = inside(triangle, 0, 1).minus(origin);
        Point offset = point.xy().minus(origin);
        return new Vector3(offset.cross(second) / first.cross(second), first.cross(offset) / first.cross(second), 0);
    }

    @Override
    public Vector3 facetToCell(int edge, int triangle, Vector3 xi) {
        return simplex()
                .onFacet(localFacet(edge, triangle), triangle == firstCell(edge) ? xi : new Vector3(1 - xi.x(), 0, 0));
    }

    @Override
    public double distanceToFacet(int edge, Vector3 point) {
        return new Curve.Segment(along(edge, 0), along(edge, 1)).distance(point.xy());
    }

    @Override
    public Sliver sliver(int edge) {
        if (circle(edge) == null) {
            return Sliver.NONE;
        }
        double length = facetMeasure(edge);
        double sagitta = trueMiddle(edge).distance(along(edge, 0.5));
        return new Sliver(sagitta, 2.0 / 3 * sagitta * length, 8.0 / 3 * sagitta * sagitta / length);
    }

    @Override
    public boolean isCurved() {
        return facetsWhere(mark -> mark.circle() != null).length > 0;
    }

    @Override
    public Mapping curvedMapping() {
        return isCurved() ? new IsoparametricMapping(this) : new Mapping(this);
    }

    @Override
    public Mesh relabelled(Labels other) {
        return new TriangleMesh(
                coordinates, corners, other.zoneOfCell(), other.markOfSide(), other.marks(), other.zones());
    }

    @Override
    public Refined bisect(IntPredicate chosen) {
        return NewestVertexBisection.refine(this, chosen);
    }

    @Override
    public double[] singularExponents() {
        return Corners.exponents(this);
    }

    @Override
    public boolean[] reentrantVertices() {
        return Corners.reentrant(this);
    }

    /** A mesh as the plane one that a caller knows it to be. */
    public static TriangleMesh of(Mesh mesh) {
        if (mesh instanceof TriangleMesh triangles) {
            return triangles;
        }
        throw new IllegalArgumentException("a mesh of triangles is needed");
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

    /** The same mesh with each triangle's longest side first, which is where bisection starts. */
    TriangleMesh longestSidesFirst() {
        int[] turnedCorners = new int[corners.length];
        int[] turnedMarks = new int[corners.length];
        for (int first = 0; first < corners.length; first += 3) {
            int longest = first;
            for (int side = first + 1; side < first + 3; side++) {
                // The margin settles ties in the same way in any units.
                longest = facetMeasure(edge(side)) > facetMeasure(edge(longest)) * (1 + 1e-6) ? side : longest;
            }
            for (int k = 0; k < 3; k++, longest = next(longest)) {
                turnedCorners[first + k] = corners[longest];
                turnedMarks[first + k] = labels().markOfSide()[longest];
            }
        }
        return new TriangleMesh(
                coordinates, turnedCorners, labels().zoneOfCell(), turnedMarks, labels().marks(), zones());
    }
}
