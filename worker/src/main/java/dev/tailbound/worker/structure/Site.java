package dev.tailbound.worker.structure;

import dev.tailbound.worker.fem.Element;
import dev.tailbound.worker.fem.Space;
import dev.tailbound.worker.geometry.Curve;
import dev.tailbound.worker.geometry.Point;
import dev.tailbound.worker.mesh.Mesh;
import java.util.ArrayList;
import java.util.List;

/** A point of a triangle, in the coordinates (ξ, η) of {@link Element}. */
record Site(int triangle, double xi, double eta) {
    /** How far outside its triangle, in those coordinates, a point may be for rounding. */
    private static final double SLACK = 1e-6;

    /** The point a share {@code t} of the way along a side. */
    static Site onSide(int side, double t) {
        int from = side % 3;
        int to = (from + 1) % 3;
        return new Site(
                side / 3,
                (1 - t) * Element.nodeXi(from) + t * Element.nodeXi(to),
                (1 - t) * Element.nodeEta(from) + t * Element.nodeEta(to));
    }

    /**
     * The point in each triangle that holds it. A point just outside the mesh, as between a chord and its arc or where
     * its coordinates were rounded, belongs to the nearest triangle. Empty if it is outside the body.
     */
    static List<Site> of(Space space, Point point) {
        Mesh mesh = space.mesh();
        Element element = new Element(space);
        List<Site> inside = new ArrayList<>();
        Site nearest = null;
        double least = Double.POSITIVE_INFINITY;
        double rounding = 1e-4 * mesh.box().diagonal();
        for (int t = 0; t < mesh.triangles(); t++) {
            Point origin = mesh.inside(t, 0, 0);
            Point first = mesh.inside(t, 1, 0).minus(origin);
            Point second = mesh.inside(t, 0, 1).minus(origin);
            Point offset = point.minus(origin);
            if (offset.length() > 2 * (first.length() + second.length()) + rounding) {
                continue;
            }
            Site site =
                    new Site(t, offset.cross(second) / first.cross(second), first.cross(offset) / first.cross(second));
            for (int step = 0; step < 6 && space.isBent(t) && site.outside() < 0.5; step++) {
                site = site.towards(element, point);
            }
            double gap = gap(mesh, t, point, rounding);
            if (site.outside() <= SLACK) {
                inside.add(site);
            } else if (gap < least) {
                least = gap;
                nearest = site.outside() < 0.5 ? site : site.clamped();
            }
        }
        return inside.isEmpty() && nearest != null ? List.of(nearest) : inside;
    }

    /** The distance to a side on the boundary, or infinity if the point is too far from any to be meant for it. */
    private static double gap(Mesh mesh, int triangle, Point point, double rounding) {
        double gap = Double.POSITIVE_INFINITY;
        for (int side = 3 * triangle; side < 3 * triangle + 3; side++) {
            int edge = mesh.edge(side);
            if (mesh.secondSide(edge) == Mesh.NONE) {
                double distance = new Curve.Segment(mesh.along(edge, 0), mesh.along(edge, 1)).distance(point);
                double sagitta = mesh.trueMiddle(edge).distance(mesh.along(edge, 0.5));
                gap = distance <= rounding + sagitta ? Math.min(gap, distance) : gap;
            }
        }
        return gap;
    }

    Element visit(Element element) {
        return element.at(triangle, xi, eta);
    }

    private double outside() {
        return Math.max(Math.max(-xi, -eta), xi + eta - 1);
    }

    private Site clamped() {
        double sum = Math.max(1, Math.max(0, xi) + Math.max(0, eta));
        return new Site(triangle, Math.max(0, xi) / sum, Math.max(0, eta) / sum);
    }

    /** A step of Newton's method. */
    private Site towards(Element element, Point point) {
        Point miss = point.minus(visit(element).position());
        double[] j = element.jacobian;
        double inverse = 0.5 / element.area();
        return new Site(
                triangle,
                xi + inverse * (j[3] * miss.x() - j[1] * miss.y()),
                eta + inverse * (j[0] * miss.y() - j[2] * miss.x()));
    }
}
