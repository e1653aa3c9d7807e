package dev.tailbound.worker.bem;

import dev.tailbound.worker.geometry.Point;
import dev.tailbound.worker.simplex.Quadrature;
import java.util.Arrays;

/**
 * Quadrature along an element for a kernel that is singular at one point, good to about eight digits. The element is
 * halved until each part is far from the point for its length. If the point is on it, s⁴ flattens the logarithm. Not
 * thread-safe.
 */
final class SingularQuadrature {
    private static final Quadrature FAR = Quadrature.line(4);
    private static final Quadrature NEAR = Quadrature.line(6);
    private static final Quadrature CLOSE = Quadrature.line(9);
    private static final Quadrature SINGULAR = Quadrature.line(14);

    double[] parameters = new double[64];
    double[] weights = new double[64];
    int size;

    /** For a point off the element, from which its nodes are at {@code start}, {@code middle} and {@code end}. */
    void apart(Point start, Point middle, Point end) {
        size = 0;
        cover(start, middle, end, 0, 1);
    }

    /** For the element's own point at s. */
    void through(double s) {
        size = 0;
        for (int end = 0; end < 2; end++) {
            for (int p = 0; s != end && p < SINGULAR.size(); p++) {
                double t = SINGULAR.xi()[p];
                add(s + (end - s) * t * t * t * t, Math.abs(end - s) * 4 * t * t * t * SINGULAR.weight()[p]);
            }
        }
    }

    private void cover(Point start, Point middle, Point end, double from, double width) {
        Point chord = end.minus(start);
        double squaredRatio = middle.dot(middle) / chord.dot(chord);
        if (squaredRatio < 0.9 && width > 1e-9) {
            Point bow = middle.minus(start.towards(end, 0.5)).times(0.25);
            cover(start, start.towards(middle, 0.5).plus(bow), middle, from, width / 2);
            cover(middle, middle.towards(end, 0.5).plus(bow), end, from + width / 2, width / 2);
            return;
        }
        Quadrature rule = squaredRatio > 30 ? FAR : squaredRatio > 3 ? NEAR : CLOSE;
        for (int p = 0; p < rule.size(); p++) {
            add(from + width * rule.xi()[p], width * rule.weight()[p]);
        }
    }

    private void add(double parameter, double weight) {
        if (size == parameters.length) {
            parameters = Arrays.copyOf(parameters, 2 * size);
            weights = Arrays.copyOf(weights, 2 * size);
        }
        parameters[size] = parameter;
        weights[size++] = weight;
    }
}
