package dev.tailbound.worker.bounds.equilibrium.solid;

import dev.tailbound.common.sparse.FrontKernel;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.mesh.solid.TetrahedronMesh;
import dev.tailbound.worker.physics.MaterialField;
import dev.tailbound.worker.simplex.OrthonormalBasis;
import dev.tailbound.worker.simplex.Simplex;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Ladevèze's construction. For each vertex and component, it corrects the faces' moments against that vertex's hat
 * function by the least amounts with which every cell around it balances against that function. A solution exists since
 * the hat function is a test function of the finite element solution, or else a support takes what is left.
 */
final class VertexPatches {
    /** For each vertex of a face, the linear forces whose moment is 1 against its hat function and 0 against the others. */
    private static final double[][] POINT_FORCES = IntStream.range(0, 3)
            .mapToObj(k -> OrthonormalBasis.TRIANGLE.at(1, Simplex.TRIANGLE.vertex(k)))
            .toArray(double[][]::new);

    private final TetrahedronMesh mesh;
    private final int components;
    private final int[] held;
    private final double[] weights;

    /** The corners 4 c + k at each vertex, as linked lists. */
    private final int[] first;

    private final int[] next;
    private final int[] rowOfCell;

    /** {@code held} has a bit for each component that a support holds on each face. */
    VertexPatches(TetrahedronMesh mesh, MaterialField material, int components, int[] held) {
        this.mesh = mesh;
        this.components = components;
        this.held = held;
        weights = new double[mesh.facets()];
        Arrays.setAll(
                weights,
                face -> mesh.facetSize(face)
                        / Arrays.stream(mesh.cellsOf(face))
                                .mapToDouble(cell -> 1 / material.law(cell).modulus())
                                .sum());
        first = new int[mesh.vertices()];
        Arrays.fill(first, Mesh.NONE);
        next = new int[4 * mesh.cells()];
        for (int corner = 0; corner < next.length; corner++) {
            int vertex = mesh.vertex(corner / 4, corner % 4);
            next[corner] = first[vertex];
            first[vertex] = corner;
        }
        rowOfCell = new int[mesh.cells()];
    }

    /**
     * Corrects some loads in place.
     *
     * @param loads for each of them, each cell's as an {@link AlfeldElement} takes it
     * @param excess for each of them, at {@code (4 c + k) components + i}, what cell c has too much against hat function k
     */
    void balance(List<double[][]> loads, List<double[]> excess) {
        for (int vertex = 0; vertex < first.length; vertex++) {
            int[] corners = IntStream.iterate(first[vertex], corner -> corner != Mesh.NONE, corner -> next[corner])
                    .toArray();
            int n = corners.length;
            int supports = 0;
            for (int row = 0; row < n; row++) {
                rowOfCell[corners[row] / 4] = row;
                for (int k = 0; k < 4; k++) {
                    supports |= held[mesh.facet(corners[row] / 4, k)];
                }
            }
            double[] factor = {};
            for (int i = 0; i < components; i++) {
                factor = i == 0 || supports != 0 ? laplacian(corners, i) : factor;
                for (int load = 0; load < loads.size(); load++) {
                    double[] potentials = new double[n];
                    for (int row = 0; row < n; row++) {
                        potentials[row] = -excess.get(load)[corners[row] * components + i];
                    }
                    solve(factor, potentials);
                    correct(corners, i, potentials, loads.get(load));
                }
            }
        }
    }

    /** The Cholesky factor of the Laplacian of the patch's cells, which are joined by faces and grounded by supports. */
    private double[] laplacian(int[] corners, int i) {
        int n = corners.length;
        int stride = FrontKernel.stride(n);
        double[] matrix = new double[stride * stride];
        boolean grounded = false;
        for (int row = 0; row < n; row++) {
            int cell = corners[row] / 4;
            for (int k = 0; k < 4; k++) {
                int face = mesh.facet(cell, k);
                if (k != TetrahedronMesh.opposite(corners[row] % 4) && (isHeld(face, i) || !mesh.isBoundary(face))) {
                    matrix[row * stride + row] += weights[face];
                    grounded |= isHeld(face, i);
                    if (!isHeld(face, i)) {
                        matrix[row * stride + neighbour(face, cell)] -= weights[face];
                    }
                }
            }
        }
        // Without a support the excesses add up to round-off, which the first cell keeps.
        matrix[0] += grounded ? 0 : weights[mesh.facet(corners[0] / 4, 0)];
        if (FrontKernel.BEST.eliminate(matrix, n, n) < n) {
            throw new ArithmeticException("the tetrahedra at "
                    + mesh.position(mesh.vertex(corners[0] / 4, corners[0] % 4)).describe(3) + " cannot be balanced");
        }
        return matrix;
    }

    private static void solve(double[] factor, double[] x) {
        int stride = FrontKernel.stride(x.length);
        for (int j = 0; j < x.length; j++) {
            x[j] /= factor[j * stride + j];
            for (int i = j + 1; i < x.length; i++) {
                x[i] -= factor[j * stride + i] * x[j];
            }
        }
        for (int j = x.length - 1; j >= 0; j--) {
            for (int i = j + 1; i < x.length; i++) {
                x[j] -= factor[j * stride + i] * x[i];
            }
            x[j] /= factor[j * stride + j];
        }
    }

    private void correct(int[] corners, int i, double[] potentials, double[][] loads) {
        for (int row = 0; row < corners.length; row++) {
            int cell = corners[row] / 4;
            for (int side = 0; side < 12; side++) {
                int face = mesh.facet(cell, side / 3);
                if (Simplex.TETRAHEDRON.facetVertex(side / 3, side % 3) == corners[row] % 4
                        && (isHeld(face, i) || !mesh.isBoundary(face))) {
                    double force = weights[face]
                            * (potentials[row] - (isHeld(face, i) ? 0 : potentials[neighbour(face, cell)]));
                    for (int p = 0; p < 3; p++) {
                        loads[cell][(side / 3 * AlfeldElement.FACE + p) * components + i] +=
                                force * POINT_FORCES[side % 3][p];
                    }
                }
            }
        }
    }

    private int neighbour(int face, int cell) {
        return rowOfCell[mesh.firstCell(face) + mesh.secondCell(face) - cell];
    }

    private boolean isHeld(int face, int i) {
        return (held[face] >> i & 1) != 0;
    }
}
