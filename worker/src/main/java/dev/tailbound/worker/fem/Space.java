package dev.tailbound.worker.fem;

import dev.tailbound.common.sparse.Analysis;
import dev.tailbound.common.sparse.Connectivity;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.geometry.Point;
import dev.tailbound.worker.mesh.Bisection;
import dev.tailbound.worker.mesh.Mesh;
import org.jspecify.annotations.Nullable;

/**
 * Continuous Lagrange elements of order 1 or 2 on a mesh. The nodes are the vertices and then, for order 2, the middles of
 * the edges. In a bent space those middles lie on the true curves, and the elements beside them are isoparametric.
 * Thread-safe, and worth keeping: it holds the symbolic analysis.
 */
public final class Space {
    private static final double SLOPE = 0.5 / Math.sqrt(3);
    private static final double BOW = 1 / (3 * Math.sqrt(5));

    /** By order: the Legendre coefficients of the shape functions of an edge's start, end and middle. */
    private static final double[][][] EDGE_SHAPES = {
        {{0.5, -SLOPE}, {0.5, SLOPE}}, {{1.0 / 6, -SLOPE, BOW}, {1.0 / 6, SLOPE, BOW}, {2.0 / 3, 0, -2 * BOW}}
    };

    private final Mesh mesh;
    private final int order;
    private final Connectivity connectivity;
    private final Space straight;
    private @Nullable Analysis analysis;
    private final boolean[] bentEdges;
    private final boolean bent;

    /** The space on the straight triangles. */
    public Space(Mesh mesh, int order, int components) {
        this.mesh = mesh;
        this.order = order;
        int[] nodes = new int[3 * order * mesh.triangles()];
        for (int side = 0; side < 3 * mesh.triangles(); side++) {
            int at = side / 3 * 3 * order + side % 3;
            nodes[at] = mesh.corner(side);
            if (order == 2) {
                nodes[at + 3] = mesh.vertices() + mesh.edge(side);
            }
        }
        int count = mesh.vertices() + (order - 1) * mesh.edges();
        connectivity = new Connectivity(nodes, 3 * order, count, components, mesh.centroids());
        straight = this;
        bentEdges = new boolean[mesh.edges()];
        bent = false;
    }

    private Space(Space straight, int[] curved) {
        mesh = straight.mesh;
        order = straight.order;
        connectivity = straight.connectivity;
        this.straight = straight;
        bentEdges = new boolean[mesh.edges()];
        for (int edge : curved) {
            bentEdges[edge] = Bisection.canBend(mesh, edge);
        }
        bent = true;
    }

    /** The space that follows the curved edges: this one if it has none, or if its elements are linear. */
    public Space bend() {
        int[] curved = mesh.edgesWhere(mark -> mark.circle() != null);
        return order == 1 || curved.length == 0 ? this : new Space(this, curved);
    }

    public Mesh mesh() {
        return mesh;
    }

    public int order() {
        return order;
    }

    /** The ordering, which the first solve makes. */
    public synchronized Analysis analysis() {
        if (analysis == null) {
            analysis = bent ? straight.analysis() : new Analysis(connectivity);
        }
        return analysis;
    }

    public Connectivity connectivity() {
        return connectivity;
    }

    public int components() {
        return connectivity().block();
    }

    public int unknowns() {
        return connectivity().unknowns();
    }

    public boolean isBent() {
        return bent;
    }

    public boolean isBent(int triangle) {
        return bent
                && (bentEdges[mesh.edge(3 * triangle)]
                        || bentEdges[mesh.edge(3 * triangle + 1)]
                        || bentEdges[mesh.edge(3 * triangle + 2)]);
    }

    public Point position(int node) {
        return node < mesh.vertices() ? mesh.point(node) : along(node - mesh.vertices(), 0.5);
    }

    /** The point of an edge at the parameter t, from 0 to 1. */
    public Point along(int edge, double t) {
        return bentEdges[edge] ? mesh.along(edge, t).plus(bulge(edge).times(4 * t * (1 - t))) : mesh.along(edge, t);
    }

    /** The derivative of {@link #along}. */
    public Point tangent(int edge, double t) {
        Point chord = mesh.point(mesh.end(edge)).minus(mesh.point(mesh.start(edge)));
        return bentEdges[edge] ? chord.plus(bulge(edge).times(4 - 8 * t)) : chord;
    }

    /** An edge's length over its chord's. */
    public double stretch(int edge) {
        return bentEdges[edge]
                ? (2 * tangent(edge, 0.5).length() + tangent(edge, 0).length()) / (3 * mesh.length(edge))
                : 1;
    }

    private Point bulge(int edge) {
        return mesh.trueMiddle(edge).minus(mesh.along(edge, 0.5));
    }

    /** An edge's start, end or middle node, for k = 0, 1 or 2. There are {@code order + 1}. */
    public int edgeNode(int edge, int k) {
        return k == 0 ? mesh.start(edge) : k == 1 ? mesh.end(edge) : mesh.vertices() + edge;
    }

    /** The Legendre coefficients of the shape function of {@link #edgeNode} k along its edge. */
    public double[] edgeShape(int k) {
        return EDGE_SHAPES[order - 1][k];
    }

    /** The Legendre coefficients, up to {@link Problem#MAX_EDGE_DEGREE}, of one component of a field along an edge. */
    public double[] trace(double[] field, int edge, int component) {
        double[] trace = new double[Problem.MAX_EDGE_DEGREE + 1];
        for (int k = 0; k <= order; k++) {
            Vectors.addTo(trace, field[edgeNode(edge, k) * components() + component], edgeShape(k));
        }
        return trace;
    }
}
