package dev.tailbound.worker.bounds;

import dev.tailbound.common.sparse.Analysis;
import dev.tailbound.common.sparse.Connectivity;
import dev.tailbound.worker.mesh.Mesh;
import java.util.Arrays;

/**
 * The multipliers that enforce equilibrium across edges: a displacement of one degree along each edge, in Legendre
 * polynomials. Immutable, and worth keeping: it holds the symbolic analysis.
 */
public record EdgeSpace(int degree, Analysis analysis) {
    public static EdgeSpace of(Mesh mesh, int components, int degree) {
        int[] edges = new int[3 * mesh.triangles()];
        Arrays.setAll(edges, mesh::edge);
        return new EdgeSpace(
                degree,
                new Analysis(new Connectivity(edges, 3, mesh.edges(), components * (degree + 1), mesh.centroids())));
    }

    Connectivity connectivity() {
        return analysis.connectivity();
    }

    /** The unknown of the mean of a component on an edge; the higher coefficients follow it. */
    int first(int edge, int component) {
        return edge * connectivity().block() + component * (degree + 1);
    }
}
