package dev.tailbound.worker.element;

import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.Mesh;
import java.util.ArrayList;
import java.util.List;

/** A point of a cell, by its reference coordinates. */
public record ElementPoint(int cell, Vector3 xi) {
    /** How far outside its cell, in those coordinates, a point may be for rounding. */
    private static final double SLACK = 1e-6;

    /**
     * The point in each cell that holds it. A point just outside the mesh, as between a chord and its arc or where its
     * coordinates were rounded, belongs to the nearest cell. Empty if it is outside the body.
     */
    public static List<ElementPoint> locate(FunctionSpace space, Vector3 point) {
        Mesh mesh = space.mesh();
        ElementValues element = space.values();
        List<ElementPoint> inside = new ArrayList<>();
        ElementPoint nearest = null;
        double least = Double.POSITIVE_INFINITY;
        double rounding = 1e-4 * mesh.box().diagonal();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            Vector3 origin = mesh.position(mesh.vertex(cell, 0));
            double reach = 0;
            for (int k = 1; k <= mesh.dimension(); k++) {
                reach += origin.distance(mesh.position(mesh.vertex(cell, k)));
            }
            if (point.distance(origin) > 2 * reach + rounding) {
                continue;
            }
            ElementPoint found = new ElementPoint(cell, mesh.toReference(cell, point));
            for (int step = 0; step < 6 && space.isCurved(cell) && found.outside() < 0.5; step++) {
                found = found.newtonStep(element, point);
            }
            double gap = gap(mesh, cell, point, rounding);
            if (found.outside() <= SLACK) {
                inside.add(found);
            } else if (gap < least) {
                least = gap;
                nearest = found.outside() < 0.5 ? found : found.clamped();
            }
        }
        return inside.isEmpty() && nearest != null ? List.of(nearest) : inside;
    }

    /** The distance to a cell's facet on the boundary, or infinity if the point is too far from any to be meant for it. */
    private static double gap(Mesh mesh, int cell, Vector3 point, double rounding) {
        double gap = Double.POSITIVE_INFINITY;
        for (int k = 0; k <= mesh.dimension(); k++) {
            int facet = mesh.facet(cell, k);
            if (mesh.isBoundary(facet)) {
                double distance = mesh.distanceToFacet(facet, point);
                gap = distance <= rounding + mesh.sliver(facet).height() ? Math.min(gap, distance) : gap;
            }
        }
        return gap;
    }

    /** Moves a cursor here. */
    public ElementValues visit(ElementValues element) {
        return element.at(cell, xi);
    }

    private double outside() {
        return Math.max(Math.max(-xi.x(), -xi.y()), Math.max(-xi.z(), -xi.barycentric(0)));
    }

    private ElementPoint clamped() {
        Vector3 positive = new Vector3(Math.max(0, xi.x()), Math.max(0, xi.y()), Math.max(0, xi.z()));
        double sum = Math.max(1, positive.x() + positive.y() + positive.z());
        return new ElementPoint(cell, new Vector3(positive.x() / sum, positive.y() / sum, positive.z() / sum));
    }

    private ElementPoint newtonStep(ElementValues element, Vector3 point) {
        Vector3 miss = point.minus(visit(element).position());
        return new ElementPoint(cell, xi.plus(element.toReference(miss)));
    }
}
