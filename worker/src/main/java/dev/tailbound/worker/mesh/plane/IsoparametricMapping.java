package dev.tailbound.worker.mesh.plane;

import dev.tailbound.worker.geometry.Point;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.Mapping;
import dev.tailbound.worker.simplex.Simplex;

/** Bends the edges of triangles into parabolas through the middles of their arcs. */
final class IsoparametricMapping extends Mapping {
    private final TriangleMesh mesh;
    private final boolean[] bent;

    IsoparametricMapping(TriangleMesh mesh) {
        super(mesh);
        this.mesh = mesh;
        bent = new boolean[mesh.edges()];
        for (int edge : mesh.facetsWhere(mark -> mark.circle() != null)) {
            bent[edge] = NewestVertexBisection.canBend(mesh, edge);
        }
    }

    @Override
    public boolean isCurved() {
        return true;
    }

    @Override
    public boolean isCurved(int cell) {
        return bent[mesh.edge(cell, 0)] || bent[mesh.edge(cell, 1)] || bent[mesh.edge(cell, 2)];
    }

    @Override
    public Vector3 edgeMiddle(int edge) {
        return facetPoint(edge, Simplex.LINE.centroid());
    }

    @Override
    public Vector3 facetPoint(int edge, Vector3 xi) {
        double t = xi.x();
        return Vector3.of(
                bent[edge] ? mesh.along(edge, t).plus(bulge(edge).times(4 * t * (1 - t))) : mesh.along(edge, t));
    }

    @Override
    public Vector3 inwardNormal(int edge, Vector3 xi) {
        return Vector3.of(tangent(edge, xi.x()).left());
    }

    @Override
    public double stretch(int edge) {
        return bent[edge]
                ? (2 * tangent(edge, 0.5).length() + tangent(edge, 0).length()) / (3 * mesh.facetMeasure(edge))
                : 1;
    }

    private Point tangent(int edge, double t) {
        Point chord = mesh.point(mesh.end(edge)).minus(mesh.point(mesh.start(edge)));
        return bent[edge] ? chord.plus(bulge(edge).times(4 - 8 * t)) : chord;
    }

    private Point bulge(int edge) {
        return mesh.trueMiddle(edge).minus(mesh.along(edge, 0.5));
    }
}
