package dev.tailbound.worker.mesh.solid;

import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.Mapping;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.mesh.Sliver;
import dev.tailbound.worker.simplex.Simplex;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * A conforming mesh of straight tetrahedra. Each has its vertices in ascending order, so neighbours agree on the
 * coordinates of a face, and either orientation occurs. Where the body is curved, an edge has a bulge: the offset of its
 * true middle from its straight one. Immutable: callers must not change its arrays.
 */
public final class TetrahedronMesh extends Mesh {
    /** The most tetrahedra in any mesh. */
    public static final int MAX_CELLS = 1_000_000;

    private static final Simplex CELL = Simplex.TETRAHEDRON;

    private final int[] edgeOfCell;
    private final int[] ends;
    private final Map<Long, Vector3> bulges;
    private final QuadraticMapping mapping;

    private TetrahedronMesh(double[] xyz, int[] corners, Labels labels, Map<Long, Vector3> bulges) {
        super(CELL, xyz, corners, incidence(xyz.length / 3, corners), labels);
        this.bulges = bulges;
        edgeOfCell = new int[CELL.edges() * cells()];
        int[] found = new int[2 * edgeOfCell.length];
        int[] leaving = new int[vertices()];
        Arrays.fill(leaving, NONE);
        int[] link = new int[edgeOfCell.length];
        int edges = 0;
        for (int k = 0; k < edgeOfCell.length; k++) {
            int a = vertex(k / 6, CELL.edgeVertex(k % 6, 0));
            int b = vertex(k / 6, CELL.edgeVertex(k % 6, 1));
            int edge = leaving[Math.min(a, b)];
            while (edge != NONE && found[2 * edge + 1] != Math.max(a, b)) {
                edge = link[edge];
            }
            if (edge == NONE) {
                edge = edges++;
                found[2 * edge] = Math.min(a, b);
                found[2 * edge + 1] = Math.max(a, b);
                link[edge] = leaving[Math.min(a, b)];
                leaving[Math.min(a, b)] = edge;
            }
            edgeOfCell[k] = edge;
        }
        ends = Arrays.copyOf(found, 2 * edges);
        Vector3[] byEdge = new Vector3[bulges.isEmpty() ? 0 : edges];
        Arrays.setAll(byEdge, edge -> bulges.getOrDefault(key(ends[2 * edge], ends[2 * edge + 1]), Vector3.ZERO));
        mapping = new QuadraticMapping(this, byEdge);
    }

    /**
     * Sorts each cell's corners in place, and finds the faces and edges.
     *
     * @param labels whose mark 4 c + k is that of the face opposite corner k of cell c
     * @param bulges by {@link #key}, for the edges that have one
     */
    static TetrahedronMesh of(double[] xyz, int[] corners, Labels labels, Map<Long, Vector3> bulges) {
        int[] marks = new int[corners.length];
        long[] pairs = new long[4];
        for (int first = 0; first < corners.length; first += 4) {
            for (int k = 0; k < 4; k++) {
                pairs[k] = (long) corners[first + k] << 32 | k;
            }
            Arrays.sort(pairs);
            for (int k = 0; k < 4; k++) {
                corners[first + k] = (int) (pairs[k] >> 32);
                marks[first + opposite(k)] = labels.markOfSide()[first + (int) pairs[k]];
            }
        }
        return new TetrahedronMesh(
                xyz, corners, new Labels(labels.zoneOfCell(), marks, labels.marks(), labels.zones()), bulges);
    }

    /** The local face opposite a corner, or the corner opposite a face. */
    public static int opposite(int k) {
        return 3 - k;
    }

    /** Names the edge between two vertices. The product spreads the hash codes, and is one to one. */
    static long key(int a, int b) {
        return ((long) Math.min(a, b) << 32 | Math.max(a, b)) * 0x9E3779B97F4A7C15L;
    }

    private static Incidence incidence(int vertices, int[] corners) {
        int[] facetOfSide = new int[corners.length];
        int[] sides = new int[2 * corners.length];
        int[] leaving = new int[vertices];
        Arrays.fill(leaving, NONE);
        int[] link = new int[corners.length];
        int facets = 0;
        for (int side = 0; side < corners.length; side++) {
            int least = corner(corners, side, 0);
            int twin = leaving[least];
            while (twin != NONE
                    && (corner(corners, twin, 1) != corner(corners, side, 1)
                            || corner(corners, twin, 2) != corner(corners, side, 2)
                            || sides[2 * facetOfSide[twin] + 1] != NONE)) {
                twin = link[twin];
            }
            if (twin == NONE) {
                sides[2 * facets] = side;
                sides[2 * facets + 1] = NONE;
                facetOfSide[side] = facets++;
                link[side] = leaving[least];
                leaving[least] = side;
            } else {
                facetOfSide[side] = facetOfSide[twin];
                sides[2 * facetOfSide[side] + 1] = side;
            }
        }
        return new Incidence(facetOfSide, Arrays.copyOf(sides, 2 * facets));
    }

    private static int corner(int[] corners, int side, int k) {
        return corners[side - side % 4 + CELL.facetVertex(side % 4, k)];
    }

    Map<Long, Vector3> bulges() {
        return bulges;
    }

    @Override
    public int edges() {
        return ends.length / 2;
    }

    @Override
    public int edge(int cell, int k) {
        return edgeOfCell[6 * cell + k];
    }

    @Override
    public int edgeVertex(int edge, int end) {
        return ends[2 * edge + end];
    }

    /** The vector from a cell's first vertex to vertex k. */
    public Vector3 spoke(int cell, int k) {
        return position(vertex(cell, k)).minus(position(vertex(cell, 0)));
    }

    /** The determinant of a cell's Jacobian, which is six times its volume up to the sign. */
    public double determinant(int cell) {
        return spoke(cell, 1).cross(spoke(cell, 2)).dot(spoke(cell, 3));
    }

    @Override
    public double measure(int cell) {
        return Math.abs(determinant(cell)) / 6;
    }

    @Override
    public Vector3 inwardNormal(int facet) {
        Vector3 origin = position(facetVertex(facet, 0));
        Vector3 normal = position(facetVertex(facet, 1))
                .minus(origin)
                .cross(position(facetVertex(facet, 2)).minus(origin));
        return normal.times(normal.dot(apex(facet, firstCell(facet)).minus(origin)) > 0 ? 0.5 : -0.5);
    }

    /** The vertex of one of a face's cells that is not on the face. */
    Vector3 apex(int facet, int cell) {
        return position(vertex(cell, opposite(localFacet(facet, cell))));
    }

    @Override
    public double facetMeasure(int facet) {
        return inwardNormal(facet).length();
    }

    @Override
    public Vector3 toReference(int cell, Vector3 point) {
        return point.minus(position(vertex(cell, 0))).inBasis(spoke(cell, 1), spoke(cell, 2), spoke(cell, 3));
    }

    @Override
    public Vector3 facetToCell(int facet, int cell, Vector3 xi) {
        return CELL.onFacet(localFacet(facet, cell), xi);
    }

    @Override
    public double distanceToFacet(int facet, Vector3 point) {
        Vector3 origin = position(facetVertex(facet, 0));
        Vector3 normal = inwardNormal(facet).times(1 / facetMeasure(facet));
        Vector3 xi = point.minus(origin)
                .inBasis(
                        position(facetVertex(facet, 1)).minus(origin),
                        position(facetVertex(facet, 2)).minus(origin),
                        normal);
        double least = xi.x() >= 0 && xi.y() >= 0 && xi.x() + xi.y() <= 1 ? Math.abs(xi.z()) : Double.POSITIVE_INFINITY;
        for (int k = 0; k < 3; k++) {
            Vector3 from = position(facetVertex(facet, k));
            Vector3 along = position(facetVertex(facet, (k + 1) % 3)).minus(from);
            double t = Math.max(0, Math.min(1, point.minus(from).dot(along) / along.dot(along)));
            least = Math.min(least, from.plus(along.times(t)).distance(point));
        }
        return least;
    }

    @Override
    public Sliver sliver(int facet) {
        return mapping.sliver(facet);
    }

    @Override
    public boolean isCurved() {
        return mapping.isCurved();
    }

    @Override
    public Mapping curvedMapping() {
        return mapping;
    }

    @Override
    public Mesh relabelled(Labels other) {
        return new TetrahedronMesh(coordinates, corners, other, bulges);
    }

    @Override
    public Refined bisect(IntPredicate chosen) {
        return LongestEdgeBisection.refine(this, chosen);
    }

    @Override
    public double[] singularExponents() {
        return new Ridges(this).exponents();
    }

    @Override
    public boolean[] reentrantVertices() {
        return new Ridges(this).reentrant();
    }
}
