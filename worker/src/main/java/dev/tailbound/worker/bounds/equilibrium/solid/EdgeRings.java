package dev.tailbound.worker.bounds.equilibrium.solid;

import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.linalg.EnergyBasis;
import dev.tailbound.worker.linalg.LinearConstraints;
import dev.tailbound.worker.mesh.solid.TetrahedronMesh;
import dev.tailbound.worker.physics.Kinematics;
import dev.tailbound.worker.simplex.Simplex;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Around each edge, one wrench may be handed from cell to cell through the ring of faces, which disturbs no balance. A
 * ring that ends on the boundary carries what the supports at its ends allow. Wrenches are about the edge's middle.
 */
final class EdgeRings {
    private final TetrahedronMesh mesh;
    private final int wrenches;

    /** For edge k of face f, at 3 f + k: the edge, the sense in which its ring passes, and its offset from the centroid. */
    private final int[] edges;

    private final double[] senses;
    private final Vector3[] offsets;

    /** Each ring's matrix of energy, and later the wrenches that it allows, orthonormal in energy and end to end. */
    private final double[][] blocks;

    EdgeRings(TetrahedronMesh mesh, Kinematics kinematics, double unit) {
        this.mesh = mesh;
        wrenches = kinematics.modeCount();
        edges = new int[3 * mesh.facets()];
        senses = new double[edges.length];
        offsets = new Vector3[edges.length];
        blocks = new double[mesh.edges()][wrenches * wrenches];
        for (int at = 0; at < edges.length; at++) {
            edges[at] = mesh.facetEdge(at / 3, at % 3);
            Vector3 from = mesh.position(mesh.edgeVertex(edges[at], 0));
            Vector3 to = mesh.position(mesh.edgeVertex(edges[at], 1));
            Vector3 offset = from.towards(to, 0.5).minus(mesh.facetPoint(at / 3, Simplex.TRIANGLE.centroid()));
            senses[at] = Math.signum(to.minus(from).cross(offset).dot(mesh.inwardNormal(at / 3)));
            offsets[at] = offset.times(1 / unit);
        }
    }

    /** Adds a cell's part, from its matrix in the {@link FaceModes} of its four faces. */
    void addEnergy(int cell, double[] matrix, int perFace) {
        int order = 4 * perFace;
        double[] wrench = new double[wrenches];
        double[] onFaces = new double[2 * wrenches];
        double[] response = new double[wrenches];
        for (int one = 0; one < 4; one++) {
            for (int other = one + 1; other < 4; other++) {
                int[] faces = {one, other};
                int[] ats = {shared(cell, one, other), shared(cell, other, one)};
                for (int w = 0; w < wrenches; w++) {
                    Arrays.fill(wrench, 0);
                    wrench[w] = 1;
                    Arrays.fill(onFaces, 0);
                    toFace(ats[0], wrench, 0, onFaces, 0);
                    toFace(ats[1], wrench, 0, onFaces, wrenches);
                    for (int side = 0; side < 2; side++) {
                        Arrays.fill(response, 0);
                        for (int k = 0; k < onFaces.length; k++) {
                            int row = (faces[k / wrenches] * perFace + k % wrenches) * order + faces[side] * perFace;
                            for (int j = 0; onFaces[k] != 0 && j < wrenches; j++) {
                                response[j] += onFaces[k] * matrix[row + j];
                            }
                        }
                        toEdge(ats[side], response, 0, blocks[edges[ats[0]]], w * wrenches);
                    }
                }
            }
        }
    }

    /** Among the edges of one face of a cell, the one that it shares with another. */
    private int shared(int cell, int face, int other) {
        int missing = TetrahedronMesh.opposite(other);
        int position = missing - (missing > TetrahedronMesh.opposite(face) ? 1 : 0);
        return 3 * mesh.facet(cell, face) + (position + 1) % 3;
    }

    /** Finds the wrenches that each ring allows, once all energies have been added. */
    void close(FaceModes[] faces) {
        LinearConstraints[] conditions = new LinearConstraints[blocks.length];
        Arrays.setAll(conditions, edge -> new LinearConstraints(wrenches));
        for (int at = 0; at < edges.length; at++) {
            if (faces[at / 3].modes().length == 0) {
                blocks[edges[at]] = new double[0];
            }
            for (double[] combination : faces[at / 3].forbidden()) {
                double[] row = new double[wrenches];
                toEdge(at, combination, 0, row, 0);
                conditions[edges[at]].add(row);
            }
        }
        for (int edge = 0; edge < blocks.length; edge++) {
            if (blocks[edge].length > 0) {
                EnergyBasis basis = new EnergyBasis(blocks[edge]);
                Stream.of(conditions[edge].nullSpace()).forEach(basis::add);
                blocks[edge] = basis.vectors().stream()
                        .flatMapToDouble(DoubleStream::of)
                        .toArray();
            }
        }
    }

    /** Sets the faces' wrenches in {@code step} to the sum of each ring's own best answer to the {@code residual}. */
    void precondition(double[] residual, double[] step, int perFace) {
        double[] gathered = new double[blocks.length * wrenches];
        for (int at = 0; at < edges.length; at++) {
            toEdge(at, residual, at / 3 * perFace, gathered, edges[at] * wrenches);
        }
        double[] answers = new double[gathered.length];
        for (int edge = 0, first = 0; edge < blocks.length; edge++, first += wrenches) {
            double[] block = blocks[edge];
            for (int mode = 0; mode < block.length; mode += wrenches) {
                double share = 0;
                for (int w = 0; w < wrenches; w++) {
                    share += block[mode + w] * gathered[first + w];
                }
                for (int w = 0; w < wrenches; w++) {
                    answers[first + w] += share * block[mode + w];
                }
            }
        }
        for (int face = 0; face < mesh.facets(); face++) {
            Arrays.fill(step, face * perFace, face * perFace + wrenches, 0);
            for (int at = 3 * face; at < 3 * face + 3; at++) {
                toFace(at, answers, edges[at] * wrenches, step, face * perFace);
            }
        }
    }

    /** Adds a ring's wrench to a face's. The force is entries 0, 1 and 3, and the moment 4, 5 and 2. */
    private void toFace(int at, double[] ring, int from, double[] face, int to) {
        double sense = senses[at];
        face[to] += sense * ring[from];
        if (wrenches > 1) {
            Vector3 d = offsets[at];
            face[to + 1] += sense * ring[from + 1];
            face[to + 3] += sense * ring[from + 3];
            face[to + 4] += sense * (ring[from + 4] + d.y() * ring[from + 3] - d.z() * ring[from + 1]);
            face[to + 5] += sense * (ring[from + 5] + d.z() * ring[from] - d.x() * ring[from + 3]);
            face[to + 2] += sense * (ring[from + 2] + d.x() * ring[from + 1] - d.y() * ring[from]);
        }
    }

    /** The transpose of {@link #toFace}. */
    private void toEdge(int at, double[] face, int from, double[] ring, int to) {
        double sense = senses[at];
        ring[to] += sense * face[from];
        if (wrenches > 1) {
            Vector3 d = offsets[at];
            ring[to] += sense * (d.z() * face[from + 5] - d.y() * face[from + 2]);
            ring[to + 1] += sense * (face[from + 1] + d.x() * face[from + 2] - d.z() * face[from + 4]);
            ring[to + 3] += sense * (face[from + 3] + d.y() * face[from + 4] - d.x() * face[from + 5]);
            ring[to + 4] += sense * face[from + 4];
            ring[to + 5] += sense * face[from + 5];
            ring[to + 2] += sense * face[from + 2];
        }
    }
}
