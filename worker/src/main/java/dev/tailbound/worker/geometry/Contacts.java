package dev.tailbound.worker.geometry;

import java.util.ArrayList;
import java.util.List;

/** Where two curves meet. */
final class Contacts {
    private Contacts() {}

    /** The points within {@code tolerance} of both curves: crossings, tangencies, and ends that lie on the other. */
    static List<Point> of(Curve a, Curve b, double tolerance) {
        if (a.from().distance(b.from()) > reach(a) + reach(b) + 2 * tolerance) {
            return List.of();
        }
        List<Point> candidates = new ArrayList<>(List.of(a.from(), a.to(), b.from(), b.to()));
        if (a instanceof Curve.Arc first && b instanceof Curve.Arc second) {
            circles(first.circle(), second.circle(), tolerance, candidates);
        } else if (a instanceof Curve.Arc arc) {
            lineAndCircle(b, arc.circle(), tolerance, candidates);
        } else if (b instanceof Curve.Arc arc) {
            lineAndCircle(a, arc.circle(), tolerance, candidates);
        } else {
            lines(a, b, tolerance, candidates);
        }
        candidates.removeIf(point -> !(a.distance(point) <= tolerance && b.distance(point) <= tolerance));
        return candidates;
    }

    /** No point of a segment, or of less than half a circle, is further from its start than its end is. */
    private static double reach(Curve curve) {
        return curve.from().distance(curve.to());
    }

    private static void lines(Curve a, Curve b, double tolerance, List<Point> found) {
        Point along = a.to().minus(a.from()).unit();
        double start = along.cross(b.from().minus(a.from()));
        double end = along.cross(b.to().minus(a.from()));
        if (start * end < 0 && Math.min(Math.abs(start), Math.abs(end)) > tolerance) {
            found.add(b.at(start / (start - end)));
        }
    }

    private static void lineAndCircle(Curve line, Circle circle, double tolerance, List<Point> found) {
        Point along = line.to().minus(line.from()).unit();
        Point foot =
                line.from().plus(along.times(circle.centre().minus(line.from()).dot(along)));
        double offset = foot.distance(circle.centre());
        if (offset > circle.radius() - tolerance) {
            found.add(foot);
        } else {
            chordEnds(foot, along, circle.radius(), offset, found);
        }
    }

    private static void circles(Circle a, Circle b, double tolerance, List<Point> found) {
        double apart = a.centre().distance(b.centre());
        if (apart <= tolerance) {
            return;
        }
        Point axis = b.centre().minus(a.centre()).unit();
        double offset = (apart * apart + a.radius() * a.radius() - b.radius() * b.radius()) / (2 * apart);
        if (apart > a.radius() + b.radius() - tolerance || apart < Math.abs(a.radius() - b.radius()) + tolerance) {
            found.add(a.centre().plus(axis.times(Math.copySign(a.radius(), offset))));
        } else {
            chordEnds(a.centre().plus(axis.times(offset)), axis.left(), a.radius(), offset, found);
        }
    }

    private static void chordEnds(Point middle, Point along, double radius, double offset, List<Point> found) {
        Point half = along.times(Math.sqrt((radius - offset) * (radius + offset)));
        found.add(middle.plus(half));
        found.add(middle.minus(half));
    }
}
