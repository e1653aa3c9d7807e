package dev.tailbound.worker.mesh.solid;

import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.Mesh;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** The edges of a solid along which a solution may be singular: where its surface turns, or its named faces or materials meet. */
final class Ridges {
    /** An angle of the body above this is a ridge, and not the turn between two facets of a curved face. */
    private static final double SHARP = Math.PI + 0.6;

    private final TetrahedronMesh mesh;
    private final boolean[] ridge;

    /** The angle of the body at each ridge on its surface; else 0. */
    private final double[] angles;

    Ridges(TetrahedronMesh mesh) {
        this.mesh = mesh;
        ridge = new boolean[mesh.edges()];
        angles = new double[mesh.edges()];
        boolean[] onSurface = new boolean[mesh.edges()];
        int[] seen = new int[mesh.edges()];
        Arrays.fill(seen, Mesh.NONE);
        for (int facet : mesh.facetsWhere(mark -> true)) {
            for (int k = 0; k < 3; k++) {
                int edge = mesh.facetEdge(facet, k);
                ridge[edge] |= seen[edge] != Mesh.NONE && differ(facet, seen[edge]);
                onSurface[edge] |= mesh.isBoundary(facet);
                seen[edge] = facet;
            }
        }
        for (int cell = 0; cell < mesh.cells(); cell++) {
            for (int k = 0; k < 6; k++) {
                int edge = mesh.edge(cell, k);
                angles[edge] += ridge[edge] && onSurface[edge] ? dihedral(cell, edge) : 0;
            }
        }
    }

    private boolean differ(int one, int other) {
        double product = mesh.inwardNormal(one).dot(mesh.inwardNormal(other));
        return (mesh.isBoundary(one) ? product : Math.abs(product))
                        < 0.83 * mesh.facetMeasure(one) * mesh.facetMeasure(other)
                || !Objects.equals(mesh.mark(one), mesh.mark(other));
    }

    private double dihedral(int cell, int edge) {
        Vector3 origin = mesh.position(mesh.edgeVertex(edge, 0));
        Vector3 along = mesh.position(mesh.edgeVertex(edge, 1)).minus(origin);
        List<Vector3> normals = IntStream.range(0, 4)
                .map(k -> mesh.vertex(cell, k))
                .filter(vertex -> vertex != mesh.edgeVertex(edge, 0) && vertex != mesh.edgeVertex(edge, 1))
                .mapToObj(vertex -> along.cross(mesh.position(vertex).minus(origin)))
                .toList();
        return StrictMath.atan2(
                normals.get(0).cross(normals.get(1)).length(), normals.get(0).dot(normals.get(1)));
    }

    boolean[] reentrant() {
        boolean[] sharp = new boolean[mesh.vertices()];
        for (int k = 0; k < 2 * angles.length; k++) {
            sharp[mesh.edgeVertex(k / 2, k % 2)] |= angles[k / 2] > SHARP;
        }
        return sharp;
    }

    /** Where the solution goes as r^λ, the error of the cells along a ridge goes as their volume to the power 2λ/3. */
    double[] exponents() {
        double[] exponents = new double[mesh.vertices()];
        Arrays.fill(exponents, Double.POSITIVE_INFINITY);
        for (int k = 0; k < 2 * angles.length; k++) {
            int vertex = mesh.edgeVertex(k / 2, k % 2);
            exponents[vertex] =
                    ridge[k / 2] ? Math.min(exponents[vertex], angles[k / 2] > SHARP ? 0.4 : 0.6) : exponents[vertex];
        }
        return exponents;
    }
}
