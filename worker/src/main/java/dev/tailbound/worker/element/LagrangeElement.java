package dev.tailbound.worker.element;

import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.simplex.Quadrature;
import dev.tailbound.worker.simplex.Simplex;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The Lagrange shape functions of order 1 or 2 on a reference simplex. The nodes are the vertices and then, for order
 * 2, the middles of the edges. Immutable: callers must not change its arrays.
 */
public final class LagrangeElement {
    private static final double SLOPE = 0.5 / Math.sqrt(3);
    private static final double BOW = 1 / (3 * Math.sqrt(5));

    /** By order: the Legendre coefficients of the shape functions of a line, in closed form. */
    private static final double[][][] LINE_COEFFICIENTS = {
        {{0.5, -SLOPE}, {0.5, SLOPE}}, {{1.0 / 6, -SLOPE, BOW}, {1.0 / 6, SLOPE, BOW}, {2.0 / 3, 0, -2 * BOW}}
    };

    private static final Map<List<Object>, LagrangeElement> KNOWN = new ConcurrentHashMap<>();

    private final Simplex simplex;
    private final int order;
    private final Vector3[] nodes;
    private final double[][] coefficients;

    private LagrangeElement(Simplex simplex, int order) {
        this.simplex = simplex;
        this.order = order;
        int vertices = simplex.vertices();
        nodes = new Vector3[vertices + (order - 1) * simplex.edges()];
        Arrays.setAll(nodes, a -> a < vertices ? simplex.vertex(a) : simplex.onEdge(a - vertices, 0.5));
        coefficients = simplex == Simplex.LINE ? LINE_COEFFICIENTS[order - 1] : expand();
    }

    public static LagrangeElement of(Simplex simplex, int order) {
        return KNOWN.computeIfAbsent(List.of(simplex, order), key -> new LagrangeElement(simplex, order));
    }

    public int nodes() {
        return nodes.length;
    }

    /** The reference coordinates of a node. */
    public Vector3 node(int node) {
        return nodes[node];
    }

    /** The node of this element that is node k of a facet's element. */
    public int facetNode(int facet, int k) {
        return k < simplex.dimension()
                ? simplex.facetVertex(facet, k)
                : simplex.vertices() + simplex.facetEdge(facet, k - simplex.dimension());
    }

    /** The coefficients of a node's shape function on the simplex's orthonormal basis. */
    public double[] coefficients(int node) {
        return coefficients[node];
    }

    /** Writes the shape functions at a point. */
    public void shapes(Vector3 xi, double[] shape) {
        int vertices = simplex.vertices();
        for (int a = 0; a < vertices; a++) {
            double share = xi.barycentric(a);
            shape[a] = order == 1 ? share : share * (2 * share - 1);
        }
        for (int a = vertices; a < nodes.length; a++) {
            shape[a] = 4
                    * xi.barycentric(simplex.edgeVertex(a - vertices, 0))
                    * xi.barycentric(simplex.edgeVertex(a - vertices, 1));
        }
    }

    private double[][] expand() {
        double[] shape = new double[nodes.length];
        double[][] expanded = new double[nodes.length][nodes.length];
        Quadrature rule = simplex.basis().rule(order);
        for (int p = 0; p < rule.size(); p++) {
            shapes(rule.point(p), shape);
            double[] polynomials = simplex.basis().at(order, rule.point(p));
            for (int a = 0; a < shape.length; a++) {
                Vectors.addTo(expanded[a], rule.weight()[p] * shape[a], polynomials);
            }
        }
        return expanded;
    }
}
