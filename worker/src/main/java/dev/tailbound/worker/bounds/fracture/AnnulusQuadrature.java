package dev.tailbound.worker.bounds.fracture;

import dev.tailbound.worker.geometry.Curve;
import dev.tailbound.worker.geometry.Point;
import dev.tailbound.worker.simplex.Quadrature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Quadrature over the part of a triangle between two circles about the origin. A triangle that a circle cuts, or that is
 * large for its distance, is integrated along rays, in sectors that end at its corners and at the crossings: so the
 * integrand is smooth on every cell. Not thread-safe.
 */
final class AnnulusQuadrature {
    /** x, y and weight of each point in turn. */
    double[] points = new double[3 * 256];

    int size;

    private final double inner;
    private final double outer;
    private final int degree;

    /** A rule for a smooth function times polynomials of {@code degree}. A higher one gives a finer rule. */
    AnnulusQuadrature(double inner, double outer, int degree) {
        this.inner = inner;
        this.outer = outer;
        this.degree = degree;
    }

    /** Covers an anticlockwise triangle that does not hold the origin inside. Returns whether it lies within the annulus. */
    boolean cover(Point[] corners) {
        size = 0;
        Point origin = new Point(0, 0);
        double nearest = Double.POSITIVE_INFINITY;
        double furthest = 0;
        double diameter = 0;
        for (int k = 0; k < 3; k++) {
            Curve.Segment side = new Curve.Segment(corners[k], corners[(k + 1) % 3]);
            nearest = Math.min(nearest, side.at(side.nearest(origin)).length());
            furthest = Math.max(furthest, corners[k].length());
            diameter = Math.max(diameter, side.length());
        }
        boolean within = nearest >= inner && furthest <= outer;
        double coarseness = diameter / Math.max(nearest, inner);
        if (within && coarseness < 0.7) {
            Quadrature rule = Quadrature.triangle(degree + (coarseness < 0.2 ? 2 : coarseness < 0.4 ? 3 : 4));
            Point first = corners[1].minus(corners[0]);
            Point second = corners[2].minus(corners[0]);
            for (int p = 0; p < rule.size(); p++) {
                add(
                        corners[0].plus(first.times(rule.xi()[p])).plus(second.times(rule.eta()[p])),
                        0.5 * first.cross(second) * rule.weight()[p]);
            }
        } else if (nearest < outer && furthest > inner) {
            List<Point> rays = rays(corners);
            for (int k = 1; k < rays.size(); k++) {
                sector(
                        corners,
                        rays.get(k - 1),
                        rays.get(k),
                        Quadrature.line(degree + (coarseness < 0.2 ? 3 : coarseness < 0.4 ? 4 : 6)));
            }
        }
        return within;
    }

    private List<Point> rays(Point[] corners) {
        List<Point> rays = new ArrayList<>();
        for (int k = 0; k < 3; k++) {
            Point from = corners[k];
            Point along = corners[(k + 1) % 3].minus(from);
            if (from.length() > 1e-6 * inner) {
                rays.add(from.unit());
            }
            double foot = -from.dot(along) / along.dot(along);
            for (double radius : new double[] {inner, outer}) {
                double half = Math.sqrt(foot * foot + (radius * radius - from.dot(from)) / along.dot(along));
                for (double t : new double[] {foot - half, foot + half}) {
                    if (t > 0 && t < 1) {
                        rays.add(from.plus(along.times(t)).unit());
                    }
                }
            }
        }
        Point middle = corners[0].plus(corners[1]).plus(corners[2]).unit();
        rays.sort(Comparator.comparingDouble(ray -> middle.cross(ray) / (1 + middle.dot(ray))));
        return rays;
    }

    private void sector(Point[] corners, Point first, Point last, Quadrature line) {
        if (first.dot(last) < 0.9) {
            Point middle = first.plus(last).unit();
            sector(corners, first, middle, line);
            sector(corners, middle, last, line);
            return;
        }
        double opening = first.cross(last);
        for (int p = 0; p < line.size() && opening > 1e-13; p++) {
            Point ray = first.towards(last, line.xi()[p]);
            double from = inner / ray.length();
            double to = outer / ray.length();
            for (int k = 0; k < 3; k++) {
                Point side = corners[(k + 1) % 3].minus(corners[k]);
                double approach = side.cross(ray);
                double reach = side.cross(corners[k]) / approach;
                from = approach > 0 ? Math.max(from, reach) : from;
                to = approach < 0 ? Math.min(to, reach) : to;
            }
            for (int q = 0; q < line.size() && to > from; q++) {
                double along = from + (to - from) * line.xi()[q];
                add(ray.times(along), line.weight()[p] * line.weight()[q] * (to - from) * along * opening);
            }
        }
    }

    private void add(Point point, double weight) {
        if (3 * size == points.length) {
            points = Arrays.copyOf(points, 6 * size);
        }
        points[3 * size] = point.x();
        points[3 * size + 1] = point.y();
        points[3 * size + 2] = weight;
        size++;
    }
}
