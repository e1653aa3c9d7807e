package dev.tailbound.worker.simplex;

import dev.tailbound.worker.geometry.Vector3;

/**
 * A reference cell. Vertex 0 is the origin, and vertex k is the unit point of axis k − 1. A facet is a side of the
 * triangle or a face of the tetrahedron. Edges are in the order of VTK's quadratic cells.
 */
public enum Simplex {
    LINE(OrthonormalBasis.LINE, new int[][] {{0, 1}}, new int[][] {{0}, {1}}),
    TRIANGLE(OrthonormalBasis.TRIANGLE, new int[][] {{0, 1}, {1, 2}, {2, 0}}, new int[][] {{0, 1}, {1, 2}, {2, 0}}),
    TETRAHEDRON(
            OrthonormalBasis.TETRAHEDRON,
            new int[][] {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}},
            new int[][] {{0, 1, 2}, {0, 1, 3}, {0, 2, 3}, {1, 2, 3}});

    private final OrthonormalBasis basis;

    @SuppressWarnings("ImmutableEnumChecker")
    private final int[][] edges;

    @SuppressWarnings("ImmutableEnumChecker")
    private final int[][] facets;

    Simplex(OrthonormalBasis basis, int[][] edges, int[][] facets) {
        this.basis = basis;
        this.edges = edges;
        this.facets = facets;
    }

    public int dimension() {
        return facets.length - 1;
    }

    /** The number of vertices, which is also that of the facets. */
    public int vertices() {
        return facets.length;
    }

    public int edges() {
        return edges.length;
    }

    /** The shape of a facet. */
    public Simplex facet() {
        return this == TETRAHEDRON ? TRIANGLE : LINE;
    }

    public Vector3 vertex(int vertex) {
        return new Vector3(vertex == 1 ? 1 : 0, vertex == 2 ? 1 : 0, vertex == 3 ? 1 : 0);
    }

    public Vector3 centroid() {
        double share = 1.0 / vertices();
        return new Vector3(share, dimension() > 1 ? share : 0, dimension() > 2 ? share : 0);
    }

    /** The vertex at end 0 or 1 of an edge. */
    public int edgeVertex(int edge, int end) {
        return edges[edge][end];
    }

    /** The vertex of this simplex that is vertex k of a facet. */
    public int facetVertex(int facet, int k) {
        return facets[facet][k];
    }

    /** The edge of this simplex that is edge k of a facet. */
    public int facetEdge(int facet, int k) {
        int a = facets[facet][facet().edgeVertex(k, 0)];
        int b = facets[facet][facet().edgeVertex(k, 1)];
        int edge = 0;
        while (edges[edge][0] + edges[edge][1] != a + b || edges[edge][0] * edges[edge][1] != a * b) {
            edge++;
        }
        return edge;
    }

    /** The point a share {@code t} of the way along an edge. */
    public Vector3 onEdge(int edge, double t) {
        return vertex(edges[edge][0]).times(1 - t).plus(vertex(edges[edge][1]).times(t));
    }

    /** The point of this simplex that has the coordinates {@code xi} on a facet. */
    public Vector3 onFacet(int facet, Vector3 xi) {
        Vector3 point = Vector3.ZERO;
        for (int k = 0; k < dimension(); k++) {
            point = point.plus(vertex(facets[facet][k]).times(xi.barycentric(k)));
        }
        return point;
    }

    public OrthonormalBasis basis() {
        return basis;
    }

    /** A rule that is exact for polynomials up to {@code degree}. */
    public Quadrature rule(int degree) {
        return basis.exactRule(degree);
    }

    /** The rule of degree 2 that has the fewest points. */
    public Quadrature quadraticRule() {
        return switch (this) {
            case LINE -> Quadrature.line(2);
            case TRIANGLE -> Quadrature.QUADRATIC;
            case TETRAHEDRON -> Quadrature.QUADRATIC_TETRAHEDRON;
        };
    }
}
