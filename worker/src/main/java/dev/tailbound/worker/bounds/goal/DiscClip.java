package dev.tailbound.worker.bounds.goal;

import dev.tailbound.worker.geometry.Point;
import dev.tailbound.worker.simplex.Quadrature;
import dev.tailbound.worker.simplex.Simplex;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.FastMath;

/** Quadrature over the part of a triangle within a circle about the origin: a polygon, and the segments beyond its chords. */
final class DiscClip {
    /** Receives the points of a rule. */
    interface Integrand {
        void add(Point point, double weight);
    }

    private DiscClip() {}

    /** Integrates polynomials up to {@code degree} to round-off. The corners run anticlockwise. */
    static void integrate(Point[] corners, double radius, int degree, Integrand integrand) {
        List<Point[]> borders = new ArrayList<>();
        List<double[]> excluded = new ArrayList<>();
        for (int k = 0; k < 3; k++) {
            Point along = corners[(k + 1) % 3].minus(corners[k]).unit();
            Point outward = along.left().times(-1);
            double offset = corners[k].dot(outward);
            if (offset <= -radius) {
                return;
            }
            if (offset < radius) {
                double half = Math.sqrt((radius - offset) * (radius + offset));
                excluded.add(new double[] {StrictMath.atan2(outward.y(), outward.x()), StrictMath.atan2(half, offset)});
                double from = Math.max(-half, corners[k].dot(along));
                double to = Math.min(half, corners[(k + 1) % 3].dot(along));
                if (from < to) {
                    borders.add(new Point[] {
                        outward.times(offset).plus(along.times(from)),
                        outward.times(offset).plus(along.times(to))
                    });
                }
            }
        }
        double[] angles = excluded.isEmpty()
                ? new double[] {0}
                : excluded.stream()
                        .flatMapToDouble(arc -> DoubleStream.of(arc[0] - arc[1], arc[0] + arc[1]))
                        .map(DiscClip::wrapped)
                        .sorted()
                        .toArray();
        for (int k = 0; k < angles.length; k++) {
            double from = angles[k];
            double to = k + 1 < angles.length ? angles[k + 1] : angles[0] + 2 * Math.PI;
            if (excluded.stream().allMatch(arc -> Math.abs(wrapped(0.5 * (from + to) - arc[0])) > arc[1])) {
                borders.add(new Point[] {
                    direction(from).times(radius), direction(to).times(radius)
                });
                segment(direction(0.5 * (from + to)).times(radius), 0.5 * (to - from), degree, integrand);
            }
        }
        Quadrature rule = Simplex.TRIANGLE.rule(degree);
        for (int k = 1; k < borders.size(); k++) {
            Point origin = borders.get(0)[0];
            Point first = borders.get(k)[0].minus(origin);
            Point second = borders.get(k)[1].minus(origin);
            for (int p = 0; p < rule.size(); p++) {
                integrand.add(
                        origin.plus(first.times(rule.xi()[p])).plus(second.times(rule.eta()[p])),
                        0.5 * first.cross(second) * rule.weight()[p]);
            }
        }
    }

    /** The segment about the point {@code middle} of the circle, swept by chords at the half-angles up to {@code half}. */
    private static void segment(Point middle, double half, int degree, Integrand integrand) {
        Quadrature around = Quadrature.line(6 + degree / 2 + (int) Math.ceil((degree + 2) * half));
        Quadrature across = Simplex.LINE.rule(degree);
        for (int p = 0; p < around.size(); p++) {
            Point turn = direction(half * around.xi()[p]);
            for (int q = 0; q < across.size(); q++) {
                integrand.add(
                        middle.times(turn.x()).plus(middle.left().times(turn.y() * (2 * across.xi()[q] - 1))),
                        2 * half * middle.dot(middle) * turn.y() * turn.y() * around.weight()[p] * across.weight()[q]);
            }
        }
    }

    private static Point direction(double angle) {
        return new Point(FastMath.cos(angle), FastMath.sin(angle));
    }

    private static double wrapped(double angle) {
        return angle - 2 * Math.PI * Math.rint(angle / (2 * Math.PI));
    }
}
