package dev.tailbound.worker.mesh.plane;

import static dev.tailbound.worker.mesh.Mesh.NONE;

import dev.tailbound.worker.geometry.Point;
import dev.tailbound.worker.mesh.Mesh;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Newest-vertex bisection (Mitchell, 1991). A triangle is cut from the middle of its first side, and each half puts the
 * side opposite the new vertex first. All descendants of a triangle fall into four classes of similar shapes, so angles
 * stay bounded, and neighbours are cut until the mesh conforms. New vertices on a curved line move onto its circle.
 */
final class NewestVertexBisection {

    private final TriangleMesh coarse;
    private final int[] middles;
    private final int[] corners;
    private final int[] marks;
    private final int[] parents;
    private int triangles;

    private NewestVertexBisection(TriangleMesh coarse, int[] middles, int capacity) {
        this.coarse = coarse;
        this.middles = middles;
        corners = new int[3 * capacity];
        marks = new int[3 * capacity];
        parents = new int[capacity];
    }

    /** Bisects each chosen triangle at least once. */
    static Mesh.Refined refine(TriangleMesh mesh, IntPredicate chosen) {
        int[] middles = new int[mesh.edges()];
        Arrays.fill(middles, NONE);
        int vertices = mesh.vertices();
        int capacity = mesh.cells();
        for (int t = 0; t < mesh.cells(); t++) {
            // Cutting an edge obliges the triangle beyond it to be cut at its own first side.
            for (int side = chosen.test(t) ? 3 * t : NONE; side != NONE && middles[mesh.edge(side)] == NONE; ) {
                int edge = mesh.edge(side);
                middles[edge] = vertices++;
                int beyond = mesh.firstSide(edge) + mesh.secondSide(edge) - side;
                capacity += beyond == NONE ? 1 : 2;
                side = beyond == NONE ? NONE : beyond - beyond % 3;
            }
        }
        double[] xy = Arrays.copyOf(mesh.xy(), 2 * vertices);
        for (int edge = 0; edge < middles.length; edge++) {
            if (middles[edge] != NONE) {
                Point middle = canBend(mesh, edge) ? mesh.trueMiddle(edge) : mesh.along(edge, 0.5);
                xy[2 * middles[edge]] = middle.x();
                xy[2 * middles[edge] + 1] = middle.y();
            }
        }
        NewestVertexBisection bisection = new NewestVertexBisection(mesh, middles, capacity);
        for (int t = 0; t < mesh.cells(); t++) {
            bisection.cut(t);
        }
        int[] zones = Arrays.stream(bisection.parents).map(mesh::zone).toArray();
        return new Mesh.Refined(
                new TriangleMesh(
                        xy,
                        bisection.corners,
                        zones,
                        bisection.marks,
                        mesh.labels().marks(),
                        mesh.zones()),
                bisection.parents);
    }

    /** Whether an edge's middle can move to its circle without flattening a triangle, as it would in a cusp. */
    static boolean canBend(TriangleMesh mesh, int edge) {
        Point shift = mesh.trueMiddle(edge).minus(mesh.along(edge, 0.5));
        double leftward = mesh.along(edge, 1).minus(mesh.along(edge, 0)).cross(shift);
        int side = leftward > 0 ? mesh.firstSide(edge) : mesh.secondSide(edge);
        if (side == NONE || leftward == 0) {
            return true;
        }
        // The bent edge leaves each end at a slope of four times its sagitta over its length.
        double slope = 4 * shift.length() / mesh.facetMeasure(edge);
        Point apex = mesh.point(mesh.corner(TriangleMesh.previous(side)));
        Point along = mesh.along(edge, 1).minus(mesh.along(edge, 0)).unit();
        double run = Math.max(
                apex.minus(mesh.along(edge, 0)).dot(along),
                mesh.along(edge, 1).minus(apex).dot(along));
        return 2 * mesh.measure(side / 3) / mesh.facetMeasure(edge) > 1.5 * slope * run;
    }

    private void cut(int t) {
        int a = coarse.corner(3 * t);
        int b = coarse.corner(3 * t + 1);
        int c = coarse.corner(3 * t + 2);
        int[] mark = Arrays.copyOfRange(coarse.labels().markOfSide(), 3 * t, 3 * t + 3);
        int middle = middles[coarse.edge(3 * t)];
        if (middle == NONE) {
            add(t, new int[] {a, b, c}, mark, NONE);
        } else {
            add(t, new int[] {c, a, middle}, new int[] {mark[2], mark[0], NONE}, middles[coarse.edge(3 * t + 2)]);
            add(t, new int[] {b, c, middle}, new int[] {mark[1], NONE, mark[0]}, middles[coarse.edge(3 * t + 1)]);
        }
    }

    /** Adds a triangle, or its two halves if its first side has a {@code middle}. */
    private void add(int parent, int[] vertex, int[] mark, int middle) {
        if (middle == NONE) {
            System.arraycopy(vertex, 0, corners, 3 * triangles, 3);
            System.arraycopy(mark, 0, marks, 3 * triangles, 3);
            parents[triangles++] = parent;
        } else {
            add(parent, new int[] {vertex[2], vertex[0], middle}, new int[] {mark[2], mark[0], NONE}, NONE);
            add(parent, new int[] {vertex[1], vertex[2], middle}, new int[] {mark[1], NONE, mark[0]}, NONE);
        }
    }
}
