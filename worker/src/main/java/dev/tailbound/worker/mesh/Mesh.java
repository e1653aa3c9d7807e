package dev.tailbound.worker.mesh;

import dev.tailbound.worker.geometry.BoundaryMark;
import dev.tailbound.worker.geometry.BoundingBox;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.simplex.Simplex;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A conforming mesh of straight triangles or tetrahedra, called cells. A facet is an edge of a triangle or a face of a
 * tetrahedron. It lies between two cells, or belongs to one on the boundary or on a crack, and its vertices are in the
 * order of its first cell. Immutable: callers must not change its arrays.
 */
public abstract class Mesh {
    /** No cell, no facet or no mark. */
    public static final int NONE = -1;

    /**
     * How cells and facets meet. With n facets to a cell, side {@code n c + k} is facet k of cell c.
     *
     * @param sidesOfFacet two for each facet in turn; the second is {@link #NONE} on the boundary
     */
    public record Incidence(int[] facetOfSide, int[] sidesOfFacet) {}

    /**
     * The names that a mesh's parts carry.
     *
     * @param markOfSide an index into {@code marks}, or {@link #NONE}
     * @param zones for each zone, the names of the regions that it lies in
     */
    public record Labels(int[] zoneOfCell, int[] markOfSide, List<BoundaryMark> marks, List<List<String>> zones) {}

    /** A refined mesh, and for each cell the one that it came from, in ascending order. Vertices keep their numbers. */
    public record Refined(Mesh mesh, int[] parents) {}

    protected final double[] coordinates;
    protected final int[] corners;
    protected final int[] facetOfSide;
    protected final int[] sidesOfFacet;

    private final Labels labels;
    private final Simplex simplex;
    private final int dimension;
    private final int[] markedFacets;

    /** Takes over the coordinates of each vertex in turn, and the corners of each cell in turn. */
    protected Mesh(Simplex simplex, double[] coordinates, int[] corners, Incidence incidence, Labels labels) {
        this.simplex = simplex;
        this.coordinates = coordinates;
        this.corners = corners;
        this.labels = labels;
        dimension = simplex.dimension();
        facetOfSide = incidence.facetOfSide();
        sidesOfFacet = incidence.sidesOfFacet();
        markedFacets = IntStream.range(0, sidesOfFacet.length / 2)
                .filter(facet -> labels.markOfSide()[incidence.sidesOfFacet()[2 * facet]] != NONE)
                .toArray();
    }

    public abstract int edges();

    /** Edge k of a cell, in the order of {@link Simplex#edgeVertex}. */
    public abstract int edge(int cell, int k);

    /** The vertex at end 0 or 1 of an edge. */
    public abstract int edgeVertex(int edge, int end);

    /** The area of a triangle, or the volume of a tetrahedron. */
    public abstract double measure(int cell);

    /** The normal that points into a facet's first cell, as long as the facet's measure. */
    public abstract Vector3 inwardNormal(int facet);

    /** The length of an edge of the plane, or the area of a face. */
    public abstract double facetMeasure(int facet);

    /** The reference coordinates of a point in a cell, which may lie outside it. */
    public abstract Vector3 toReference(int cell, Vector3 point);

    /** The reference coordinates, in one of a facet's cells, of the point that has the coordinates {@code xi} on the facet. */
    public abstract Vector3 facetToCell(int facet, int cell, Vector3 xi);

    public abstract double distanceToFacet(int facet, Vector3 point);

    /** What lies between a facet and the curved boundary that it stands for. */
    public abstract Sliver sliver(int facet);

    /** Whether some facet stands for a curved boundary. */
    public abstract boolean isCurved();

    /** The map that follows the curved boundaries with quadratic cells, or the affine one if there is none. */
    public abstract Mapping curvedMapping();

    /** The same cells under other names. */
    public abstract Mesh relabelled(Labels other);

    /** Bisects each chosen cell at least once, and others until the mesh conforms. */
    public abstract Refined bisect(IntPredicate chosen);

    /** At each vertex, the power of the cells' measure with which their total error falls; infinite where the solution is smooth. */
    public abstract double[] singularExponents();

    /** Whether each vertex lies on a sharp re-entrant corner or a crack's tip, where stresses are infinite. */
    public abstract boolean[] reentrantVertices();

    /** Whether another mesh has the same vertices and cells, in the same order. */
    public final boolean hasCellsOf(Mesh other) {
        return Arrays.equals(corners, other.corners) && Arrays.equals(coordinates, other.coordinates);
    }

    public final Simplex simplex() {
        return simplex;
    }

    public final int dimension() {
        return dimension;
    }

    public final int vertices() {
        return coordinates.length / dimension;
    }

    public final int cells() {
        return labels.zoneOfCell().length;
    }

    public final int facets() {
        return sidesOfFacet.length / 2;
    }

    public final double coordinate(int vertex, int axis) {
        return coordinates[vertex * dimension + axis];
    }

    public final Vector3 position(int vertex) {
        return new Vector3(coordinate(vertex, 0), coordinate(vertex, 1), dimension > 2 ? coordinate(vertex, 2) : 0);
    }

    public final int vertex(int cell, int k) {
        return corners[cell * (dimension + 1) + k];
    }

    public final int facet(int cell, int k) {
        return facetOfSide[cell * (dimension + 1) + k];
    }

    public final int firstCell(int facet) {
        return sidesOfFacet[2 * facet] / (dimension + 1);
    }

    /** The cell beyond a facet, or {@link #NONE} on the boundary. */
    public final int secondCell(int facet) {
        return isBoundary(facet) ? NONE : sidesOfFacet[2 * facet + 1] / (dimension + 1);
    }

    /** The one or two cells of a facet. */
    public final int[] cellsOf(int facet) {
        return isBoundary(facet) ? new int[] {firstCell(facet)} : new int[] {firstCell(facet), secondCell(facet)};
    }

    public final boolean isBoundary(int facet) {
        return sidesOfFacet[2 * facet + 1] == NONE;
    }

    /** The position of a facet among those of one of its cells. */
    public final int localFacet(int facet, int cell) {
        return sidesOfFacet[cell == firstCell(facet) ? 2 * facet : 2 * facet + 1] - cell * (dimension + 1);
    }

    /** Edge k of a facet, in the order of its own simplex. */
    public final int facetEdge(int facet, int k) {
        int cell = firstCell(facet);
        return edge(cell, simplex.facetEdge(localFacet(facet, cell), k));
    }

    public final int facetVertex(int facet, int k) {
        int cell = firstCell(facet);
        return vertex(cell, simplex.facetVertex(localFacet(facet, cell), k));
    }

    /** The point of a cell that has the reference coordinates {@code xi}. */
    public final Vector3 cellPoint(int cell, Vector3 xi) {
        Vector3 origin = position(vertex(cell, 0));
        Vector3 point = origin;
        for (int k = 0; k < dimension; k++) {
            point = point.plus(position(vertex(cell, k + 1)).minus(origin).times(xi.get(k)));
        }
        return point;
    }

    /** The point of a facet that has the reference coordinates {@code xi}. */
    public final Vector3 facetPoint(int facet, Vector3 xi) {
        Vector3 origin = position(facetVertex(facet, 0));
        Vector3 point = origin;
        for (int k = 0; k < dimension - 1; k++) {
            point = point.plus(position(facetVertex(facet, k + 1)).minus(origin).times(xi.get(k)));
        }
        return point;
    }

    public final Vector3 centroid(int cell) {
        return cellPoint(cell, simplex.centroid());
    }

    /** The coordinates of each cell's centroid in turn. */
    public final double[] centroids() {
        double[] centroids = new double[dimension * cells()];
        for (int cell = 0; cell < cells(); cell++) {
            Vector3 centroid = centroid(cell);
            for (int axis = 0; axis < dimension; axis++) {
                centroids[dimension * cell + axis] = centroid.get(axis);
            }
        }
        return centroids;
    }

    /** The length of a cell's longest edge. */
    public final double diameter(int cell) {
        double longest = 0;
        for (int k = 0; k < simplex.edges(); k++) {
            Vector3 from = position(vertex(cell, simplex.edgeVertex(k, 0)));
            longest = Math.max(longest, from.distance(position(vertex(cell, simplex.edgeVertex(k, 1)))));
        }
        return longest;
    }

    /** The length of an edge of the plane, or the side of the square that is as large as a face. */
    public final double facetSize(int facet) {
        return dimension == 2 ? facetMeasure(facet) : Math.sqrt(facetMeasure(facet));
    }

    /** The side of the square or the cube that is as large as a cell. */
    public final double size(int cell) {
        return dimension == 2 ? Math.sqrt(measure(cell)) : StrictMath.cbrt(measure(cell));
    }

    public final Labels labels() {
        return labels;
    }

    public final @Nullable BoundaryMark mark(int facet) {
        int mark = labels.markOfSide()[sidesOfFacet[2 * facet]];
        return mark == NONE ? null : labels.marks().get(mark);
    }

    /** The facets whose mark passes {@code test}, in ascending order. */
    public final int[] facetsWhere(Predicate<BoundaryMark> test) {
        boolean[] passes = new boolean[labels.marks().size()];
        for (int m = 0; m < passes.length; m++) {
            passes[m] = test.test(labels.marks().get(m));
        }
        return Arrays.stream(markedFacets)
                .filter(facet -> passes[labels.markOfSide()[sidesOfFacet[2 * facet]]])
                .toArray();
    }

    public final int[] facetsNamed(String name) {
        return facetsWhere(mark -> mark.names().contains(name));
    }

    public final int zone(int cell) {
        return labels.zoneOfCell()[cell];
    }

    /** For each zone, the names of the regions that it lies in. */
    public final List<List<String>> zones() {
        return labels.zones();
    }

    public final int[] cellsIn(String region) {
        return IntStream.range(0, cells())
                .filter(cell -> zones().get(zone(cell)).contains(region))
                .toArray();
    }

    public final BoundingBox box() {
        return box(markedFacets);
    }

    /** The box around some facets. */
    public final BoundingBox box(int[] facets) {
        return BoundingBox.around(IntStream.range(0, dimension * facets.length)
                .mapToObj(k -> position(facetVertex(facets[k / dimension], k % dimension)))
                .toList());
    }

    /** A cell that cannot be reached from the first across facets, or {@link #NONE} if the mesh is one piece. */
    public final int detachedCell() {
        BitSet reached = new BitSet();
        int[] queue = new int[cells()];
        reached.set(0);
        for (int head = 0, count = 1; head < count; head++) {
            for (int k = 0; k <= dimension; k++) {
                int facet = facet(queue[head], k);
                int other = firstCell(facet) + secondCell(facet) - queue[head];
                if (other != NONE && !reached.get(other)) {
                    reached.set(other);
                    queue[count++] = other;
                }
            }
        }
        return reached.cardinality() == cells() ? NONE : reached.nextClearBit(0);
    }
}
