package dev.tailbound.worker.bounds.equilibrium.plane;

import dev.tailbound.common.sparse.Connectivity;
import dev.tailbound.common.sparse.SymbolicFactorisation;
import dev.tailbound.worker.mesh.plane.TriangleMesh;
import java.util.Arrays;

/**
 * The multipliers that enforce equilibrium across edges: a displacement of one degree along each edge, in Legendre
 * polynomials. Immutable, and worth keeping: it holds the symbolic analysis.
 */
record MultiplierSpace(int degree, SymbolicFactorisation analysis) {
    static MultiplierSpace of(TriangleMesh mesh, int components, int degree) {
        int[] edges = new int[3 * mesh.cells()];
        Arrays.setAll(edges, side -> mesh.edge(side));
        return new MultiplierSpace(
                degree,
                new SymbolicFactorisation(
                        new Connectivity(edges, 3, mesh.edges(), components * (degree + 1), mesh.centroids())));
    }

    Connectivity connectivity() {
        return analysis.connectivity();
    }

    /** The unknown of the mean of a component on an edge; the higher coefficients follow it. */
    int first(int edge, int component) {
        return edge * connectivity().block() + component * (degree + 1);
    }
}
