package dev.tailbound.worker.mesh;

import dev.tailbound.worker.geometry.Vector3;

/** The map from the reference simplex to the cells and facets of a mesh. This one is affine; a subclass may be curved. */
public class Mapping {
    private final Mesh mesh;

    public Mapping(Mesh mesh) {
        this.mesh = mesh;
    }

    public final Mesh mesh() {
        return mesh;
    }

    public boolean isCurved() {
        return false;
    }

    public boolean isCurved(int cell) {
        return false;
    }

    /** Where the middle node of an edge lies. */
    public Vector3 edgeMiddle(int edge) {
        return mesh.position(mesh.edgeVertex(edge, 0)).towards(mesh.position(mesh.edgeVertex(edge, 1)), 0.5);
    }

    public Vector3 facetPoint(int facet, Vector3 xi) {
        return mesh.facetPoint(facet, xi);
    }

    /** The normal into a facet's first cell. Its length is the weight of a mean-value rule on the facet. */
    public Vector3 inwardNormal(int facet, Vector3 xi) {
        return mesh.inwardNormal(facet);
    }

    /** A facet's true measure over its straight one. */
    public double stretch(int facet) {
        return 1;
    }
}
