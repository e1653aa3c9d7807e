package dev.tailbound.worker.geometry;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A simple closed curve that runs anticlockwise.
 *
 * @param label how messages name it, such as "the outline"
 */
public record Loop(String label, List<Side> sides, Location where) {
    /** The share of a figure's size within which two points are one. */
    public static final double RESOLUTION = 1e-9;

    /** One curve of a loop, and the name of the edge that it belongs to. */
    public record Side(Curve curve, @Nullable String edge) {}

    /**
     * A polygon's vertex.
     *
     * @param edge names the side that leaves the vertex; a fillet has the name that both its sides share, if any
     * @param fillet the radius that rounds the corner, or 0
     */
    public record Corner(Point at, @Nullable String edge, double fillet, Location where) {}

    public static Loop circle(String label, Circle circle, @Nullable String edge, Location where) {
        if (!(circle.radius() > 0)) {
            throw new InvalidInputException(
                    where, "the radius of " + label + " must be positive, not " + circle.radius());
        }
        List<Side> sides = new ArrayList<>();
        Point spoke = new Point(circle.radius(), 0);
        for (int quarter = 0; quarter < 4; quarter++, spoke = spoke.left()) {
            sides.add(new Side(
                    new Curve.Arc(
                            circle, circle.centre().plus(spoke), circle.centre().plus(spoke.left())),
                    edge));
        }
        return new Loop(label, sides, where);
    }

    /** A polygon in either orientation. Its first vertex may be repeated at the end. */
    public static Loop polygon(String label, List<Corner> given, Location where) {
        double tolerance =
                RESOLUTION * Box.around(given.stream().map(Corner::at).toList()).diagonal();
        boolean repeated = given.size() > 3
                && given.get(0).at().distance(given.get(given.size() - 1).at()) <= tolerance;
        List<Corner> corners = given.subList(0, given.size() - (repeated ? 1 : 0));
        int count = corners.size();
        double area = 0;
        for (int i = 0; i < count; i++) {
            Corner next = corners.get((i + 1) % count);
            Point at = corners.get(i).at();
            if (at.distance(next.at()) <= tolerance) {
                throw new InvalidInputException(next.where(), label + " has two successive vertices at " + at);
            }
            area += at.minus(corners.get(0).at()).cross(next.at().minus(at));
        }
        List<Side> sides = rounded(label, corners, tolerance);
        requireSimple(label, sides, tolerance, where);
        if (area < 0) {
            List<Side> forward = sides;
            sides = new ArrayList<>();
            for (int i = forward.size() - 1; i >= 0; i--) {
                sides.add(new Side(
                        forward.get(i).curve().reversed(), forward.get(i).edge()));
            }
        }
        return new Loop(label, sides, where);
    }

    /** Whether a point that is not on the loop is inside it. */
    public boolean encloses(Point point) {
        return sides.stream()
                        .mapToDouble(side -> side.curve().angleSeenFrom(point))
                        .sum()
                > Math.PI;
    }

    public Box box() {
        List<Point> points = new ArrayList<>();
        for (Side side : sides) {
            points.add(side.curve().from());
            if (side.curve() instanceof Curve.Arc arc) {
                Point spoke = new Point(arc.circle().radius(), 0);
                for (int quarter = 0; quarter < 4; quarter++, spoke = spoke.left()) {
                    points.add(arc.at(arc.nearest(arc.circle().centre().plus(spoke))));
                }
            }
        }
        return Box.around(points);
    }

    private static List<Side> rounded(String label, List<Corner> corners, double tolerance) {
        int count = corners.size();
        Point[] along = new Point[count];
        for (int i = 0; i < count; i++) {
            along[i] =
                    corners.get((i + 1) % count).at().minus(corners.get(i).at()).unit();
        }
        double[] setback = new double[count];
        for (int i = 0; i < count; i++) {
            Corner corner = corners.get(i);
            if (corner.fillet() < 0) {
                throw new InvalidInputException(
                        corner.where(), "a fillet's radius cannot be negative: " + corner.fillet());
            }
            Point before = along[(i + count - 1) % count];
            double length = corner.fillet()
                    * along[i].minus(before).length()
                    / along[i].plus(before).length();
            setback[i] = length > tolerance ? length : 0;
        }
        List<Side> sides = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Corner corner = corners.get(i);
            int next = (i + 1) % count;
            int previous = (i + count - 1) % count;
            double straight = corner.at().distance(corners.get(next).at()) - setback[i] - setback[next];
            if (straight < -tolerance) {
                Corner larger = setback[i] > setback[next] ? corner : corners.get(next);
                throw new InvalidInputException(
                        larger.where(),
                        "the fillet of radius " + larger.fillet() + " at " + larger.at()
                                + " does not fit on the sides of " + label);
            }
            Point start = corner.at().plus(along[i].times(setback[i]));
            if (setback[i] > 0) {
                double inward = Math.copySign(corner.fillet(), along[previous].cross(along[i]));
                Circle circle = new Circle(start.plus(along[i].left().times(inward)), corner.fillet());
                String edge = corner.edge();
                sides.add(new Side(
                        new Curve.Arc(circle, corner.at().minus(along[previous].times(setback[i])), start),
                        edge != null && edge.equals(corners.get(previous).edge()) ? edge : null));
            }
            if (straight > tolerance) {
                Point end = corners.get(next).at().minus(along[i].times(setback[next]));
                sides.add(new Side(new Curve.Segment(start, end), corner.edge()));
            }
        }
        return sides;
    }

    private static void requireSimple(String label, List<Side> sides, double tolerance, Location where) {
        for (int i = 0; i < sides.size(); i++) {
            for (int j = i + 1; j < sides.size(); j++) {
                Curve first = sides.get(i).curve();
                for (Point contact : Contacts.of(first, sides.get(j).curve(), tolerance)) {
                    boolean joint = (j == i + 1 && contact.distance(first.to()) <= 4 * tolerance)
                            || (i == 0 && j == sides.size() - 1 && contact.distance(first.from()) <= 4 * tolerance);
                    if (!joint) {
                        throw new InvalidInputException(where, label + " crosses itself at " + contact);
                    }
                }
            }
        }
    }
}
