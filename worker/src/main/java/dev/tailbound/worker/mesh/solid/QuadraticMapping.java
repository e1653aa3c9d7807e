package dev.tailbound.worker.mesh.solid;

import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.Mapping;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.mesh.Sliver;
import dev.tailbound.worker.simplex.Quadrature;

/** Bends each edge of a mesh of tetrahedra into the parabola through its true middle. */
final class QuadraticMapping extends Mapping {
    /** One for each edge, or none if the mesh is straight. */
    private final Vector3[] bulges;

    QuadraticMapping(Mesh mesh, Vector3[] bulges) {
        super(mesh);
        this.bulges = bulges;
    }

    @Override
    public boolean isCurved() {
        return bulges.length > 0;
    }

    @Override
    public boolean isCurved(int cell) {
        for (int k = 0; isCurved() && k < 6; k++) {
            if (!bulges[mesh().edge(cell, k)].equals(Vector3.ZERO)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public Vector3 edgeMiddle(int edge) {
        return isCurved() ? super.edgeMiddle(edge).plus(bulges[edge]) : super.edgeMiddle(edge);
    }

    @Override
    public Vector3 facetPoint(int facet, Vector3 xi) {
        Vector3 point = super.facetPoint(facet, xi);
        for (int k = 0; isCurved() && k < 3; k++) {
            point = point.plus(bulge(facet, k).times(4 * xi.barycentric(k) * xi.barycentric((k + 1) % 3)));
        }
        return point;
    }

    @Override
    public Vector3 inwardNormal(int facet, Vector3 xi) {
        Vector3 straight = mesh().inwardNormal(facet);
        if (!isCurved()) {
            return straight;
        }
        Vector3 origin = mesh().position(mesh().facetVertex(facet, 0));
        Vector3 first = mesh().position(mesh().facetVertex(facet, 1)).minus(origin);
        Vector3 second = mesh().position(mesh().facetVertex(facet, 2)).minus(origin);
        double rest = xi.barycentric(0);
        Vector3 byXi = first.plus(bulge(facet, 0).times(4 * (rest - xi.x())))
                .plus(bulge(facet, 1).minus(bulge(facet, 2)).times(4 * xi.y()));
        Vector3 byEta = second.plus(bulge(facet, 2).times(4 * (rest - xi.y())))
                .plus(bulge(facet, 1).minus(bulge(facet, 0)).times(4 * xi.x()));
        return byXi.cross(byEta).times(first.cross(second).dot(straight) > 0 ? 0.5 : -0.5);
    }

    @Override
    public double stretch(int facet) {
        if (!isCurved()) {
            return 1;
        }
        Quadrature rule = Quadrature.QUADRATIC;
        double area = 0;
        for (int p = 0; p < rule.size(); p++) {
            area += rule.weight()[p] * inwardNormal(facet, rule.point(p)).length();
        }
        return area / mesh().facetMeasure(facet);
    }

    Sliver sliver(int facet) {
        if (!isCurved(mesh().firstCell(facet))) {
            return Sliver.NONE;
        }
        Vector3 normal = mesh().inwardNormal(facet);
        double volume = 0;
        double height = 0;
        for (int k = 0; k < 3; k++) {
            volume += Math.abs(bulge(facet, k).dot(normal)) / 3;
            height = Math.max(height, 4.0 / 3 * bulge(facet, k).length());
        }
        return new Sliver(height, volume, Math.abs(stretch(facet) - 1) * normal.length());
    }

    private Vector3 bulge(int facet, int k) {
        return bulges[mesh().facetEdge(facet, k)];
    }
}
