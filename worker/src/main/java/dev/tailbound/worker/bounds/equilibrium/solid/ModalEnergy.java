package dev.tailbound.worker.bounds.equilibrium.solid;

import dev.tailbound.common.sparse.PanelKernel;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.solid.TetrahedronMesh;
import dev.tailbound.worker.physics.MaterialField;
import dev.tailbound.worker.simplex.Simplex;
import java.util.Arrays;
import java.util.List;

/**
 * The complementary energy as a quadratic in the amounts of all faces' {@link FaceModes}. Its matrices are in single
 * precision: they only steer the search, and whatever it finds is admissible.
 */
final class ModalEnergy {
    private final TetrahedronMesh mesh;
    private final int perFace;
    private final int order;
    private final FaceModes[] faces;
    private final EdgeRings rings;
    private final float[][] matrices;

    /** {@code held} has a bit for each component that a support holds on each face. */
    ModalEnergy(
            TetrahedronMesh mesh, MaterialField material, AlfeldElement element, CellFlexibility cells, int[] held) {
        this.mesh = mesh;
        order = element.forces;
        perFace = order / 4;
        faces = new FaceModes[mesh.facets()];
        matrices = new float[mesh.cells()][];
        double unit = mesh.box().diagonal();
        rings = new EdgeRings(mesh, element.kinematics, unit);
        double[][] packed = new double[mesh.cells()][];
        double[][] blocks = new double[mesh.facets()][];
        int[] waiting = new int[mesh.cells()];
        double[][] work = new double[3][order * order];
        for (int cell = 0; cell < packed.length; cell++) {
            cells.enter(cell);
            packed[cell] = cells.condense();
            for (int k = 0; k < 4; k++) {
                int face = mesh.facet(cell, k);
                boolean convects = mesh.isBoundary(face) && held[face] == 0 && material.film()[face] > 0;
                for (int j = k * perFace; convects && j < (k + 1) * perFace; j++) {
                    packed[cell][place(j, j)] += 1 / material.conductance(cell, k);
                }
                int free = convects || !mesh.isBoundary(face) ? -1 : held[face];
                blocks[face] = addBlock(
                        cells,
                        packed[cell],
                        k,
                        mesh.firstCell(face) == cell ? new double[perFace * perFace] : blocks[face]);
                if (mesh.isBoundary(face) || mesh.secondCell(face) == cell) {
                    faces[face] = free == 0
                            ? FaceModes.FIXED
                            : FaceModes.of(element.kinematics, vertices(face, unit), free, blocks[face]);
                    blocks[face] = new double[0];
                }
            }
            // A cell is finished as soon as its faces are, so that few matrices are ever held in double precision.
            for (int k = 0; k < 4; k++) {
                int face = mesh.facet(cell, k);
                for (int done :
                        mesh.isBoundary(face) || mesh.secondCell(face) == cell ? mesh.cellsOf(face) : new int[0]) {
                    if (++waiting[done] == 4) {
                        finish(cells, done, packed[done], work);
                        packed[done] = new double[0];
                    }
                }
            }
        }
        rings.close(faces);
    }

    /** Where entry (i, j), with i ≥ j, stands among a matrix's columns from the diagonal down. */
    private int place(int i, int j) {
        return j * order - j * (j + 1) / 2 + i;
    }

    private Vector3[] vertices(int face, double unit) {
        Vector3 centroid = mesh.facetPoint(face, Simplex.TRIANGLE.centroid());
        Vector3[] vertices = new Vector3[3];
        Arrays.setAll(
                vertices,
                k -> mesh.position(mesh.facetVertex(face, k)).minus(centroid).times(1 / unit));
        return vertices;
    }

    /** Adds the diagonal block of face k, in the true forces. */
    private double[] addBlock(CellFlexibility cells, double[] packed, int k, double[] sum) {
        double[] block = new double[sum.length];
        for (int j = 0; j < perFace; j++) {
            for (int i = j, at = place(k * perFace + j, k * perFace + j); i < perFace; i++, at++) {
                block[i * perFace + j] = packed[at];
                block[j * perFace + i] = packed[at];
            }
        }
        cells.toDerivatives(block, 0, block.length);
        double[] turned = new double[sum.length];
        transpose(block, turned, perFace);
        cells.toDerivatives(turned, 0, turned.length);
        Vectors.addTo(sum, 1, turned);
        return sum;
    }

    private static void transpose(double[] in, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                out[j * n + i] = in[i * n + j];
            }
        }
    }

    /** Forms Bᵀ K B, where B holds the modes of the cell's faces as reference forces on it. */
    private void finish(CellFlexibility cells, int cell, double[] packed, double[][] work) {
        double[] matrix = work[0];
        double[] product = work[1];
        double[] modes = work[2];
        for (int j = 0, at = 0; j < order; j++) {
            for (int i = j; i < order; i++, at++) {
                matrix[j * order + i] = packed[at];
                matrix[i * order + j] = packed[at];
            }
        }
        Arrays.fill(modes, 0, order * perFace, 0);
        for (int k = 0; k < 4; k++) {
            double[][] own = faces[mesh.facet(cell, k)].modes();
            double sign = sign(cell, k);
            for (int j = 0; j < own.length; j++) {
                for (int i = 0, at = (k * perFace + j) * perFace; i < perFace; i++) {
                    modes[at + i] = sign * own[j][i];
                }
            }
        }
        cells.enter(cell);
        cells.toReference(modes, 0, order * perFace);
        multiply(modes, matrix, product);
        transpose(product, matrix, order);
        multiply(modes, matrix, product);
        rings.addEnergy(cell, product, perFace);
        float[] single = new float[product.length];
        for (int k = 0; k < single.length; k++) {
            single[k] = (float) product[k];
        }
        matrices[cell] = single;
    }

    private void multiply(double[] modes, double[] matrix, double[] product) {
        for (int row = 0; row < order; row++) {
            PanelKernel.BEST.combine(
                    modes,
                    row * perFace,
                    perFace,
                    matrix,
                    (row - row % perFace) * order,
                    order,
                    order,
                    product,
                    row * order);
        }
    }

    private double sign(int cell, int k) {
        return mesh.firstCell(mesh.facet(cell, k)) == cell ? 1 : -1;
    }

    /** The number of amounts. */
    int size() {
        return perFace * faces.length;
    }

    /** Adds a cell's derivatives by its forces to those by the amounts. */
    void addDerivatives(int cell, double[] byForces, double[] byAmounts) {
        for (int k = 0; k < 4; k++) {
            int face = mesh.facet(cell, k);
            double[][] modes = faces[face].modes();
            for (int j = 0; j < modes.length; j++) {
                double sum = 0;
                for (int i = 0; i < perFace; i++) {
                    sum += modes[j][i] * byForces[k * perFace + i];
                }
                byAmounts[face * perFace + j] += sign(cell, k) * sum;
            }
        }
    }

    /** Adds the forces of some amounts to each cell's load. */
    void addForces(double[] amounts, double[][] loads) {
        double[] forces = new double[perFace];
        for (int face = 0; face < faces.length; face++) {
            Arrays.fill(forces, 0);
            double[][] modes = faces[face].modes();
            for (int j = 0; j < modes.length; j++) {
                Vectors.addTo(forces, amounts[face * perFace + j], modes[j]);
            }
            for (int cell : mesh.cellsOf(face)) {
                int k = mesh.localFacet(face, cell);
                double sign = sign(cell, k);
                for (int i = 0; i < perFace; i++) {
                    loads[cell][k * perFace + i] += sign * forces[i];
                }
            }
        }
    }

    /** Writes the matrix times each of some vectors, for the price of reading it from memory once. */
    void multiply(List<double[]> vectors, List<double[]> products) {
        products.forEach(product -> Arrays.fill(product, 0));
        float[] in = new float[order];
        float[] out = new float[order];
        for (int cell = 0; cell < matrices.length; cell++) {
            for (int v = 0; v < vectors.size(); v++) {
                double[] vector = vectors.get(v);
                double[] product = products.get(v);
                for (int k = 0; k < 4; k++) {
                    for (int i = 0, at = mesh.facet(cell, k) * perFace; i < perFace; i++) {
                        in[k * perFace + i] = (float) vector[at + i];
                    }
                }
                PanelKernel.BEST.multiply(matrices[cell], in, out);
                for (int k = 0; k < 4; k++) {
                    for (int i = 0, at = mesh.facet(cell, k) * perFace; i < perFace; i++) {
                        product[at + i] += out[k * perFace + i];
                    }
                }
            }
        }
    }

    /** Writes a step that keeps every cell in balance: each face's and each ring's own best answer to the residual. */
    void precondition(double[] residual, double[] step) {
        System.arraycopy(residual, 0, step, 0, step.length);
        rings.precondition(residual, step, perFace);
    }
}
