package dev.tailbound.worker.assembly;

import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.geometry.BoundingBox;
import dev.tailbound.worker.geometry.Point;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.physics.SpatialFunction;
import dev.tailbound.worker.simplex.OrthonormalBasis;
import dev.tailbound.worker.simplex.Quadrature;
import dev.tailbound.worker.simplex.Simplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The best polynomial fit, in the mean square, to a function on an edge or a triangle. A polynomial function is integrated
 * exactly. Any other is integrated on cells that are split where it is rough, or where interval arithmetic shows values
 * that the samples have not seen, so steps and narrow patches are not lost.
 */
final class PolynomialProjection {
    /** Coefficients on the orthonormal basis, and the mean square of what they miss, which is 0 if only round-off. */
    record Fit(double[] coefficients, double misfit) {}

    /** A part of the reference interval or triangle: a corner, and the two sides that leave it. */
    private record Cell(Point origin, Point first, Point second, double share, int depth) {
        Point at(double xi, double eta) {
            return origin.plus(first.times(xi)).plus(second.times(eta));
        }
    }

    private record Sample(Point at, double weight, double value) {}

    private static final Cell WHOLE = new Cell(new Point(0, 0), new Point(1, 0), new Point(0, 1), 1, 0);

    private final OrthonormalBasis basis;
    private final SpatialFunction function;
    private final int degree;
    private final boolean polynomial;
    private final Quadrature rule;
    private final double[][] table;

    PolynomialProjection(Simplex simplex, SpatialFunction function, int degree) {
        basis = simplex.basis();
        this.function = function;
        this.degree = degree;
        polynomial = function.degree() <= 12;
        rule = basis.rule(polynomial ? Math.max(degree, function.degree()) : Math.max(degree + 1, 5));
        table = basis.table(degree, rule);
    }

    Fit fit(Patch patch) {
        if (polynomial) {
            return fit(sample(patch, WHOLE), rule.weight(), table);
        }
        List<Sample> samples = new ArrayList<>();
        collect(patch, WHOLE, samples);
        return fit(
                samples.stream().mapToDouble(Sample::value).toArray(),
                samples.stream().mapToDouble(Sample::weight).toArray(),
                samples.stream()
                        .map(s -> basis.at(degree, s.at().x(), s.at().y()))
                        .toArray(double[][]::new));
    }

    private Fit fit(double[] values, double[] weights, double[][] polynomials) {
        double[] coefficients = new double[basis.count(degree)];
        for (int k = 0; k < values.length; k++) {
            Vectors.addTo(coefficients, weights[k] * values[k], polynomials[k]);
        }
        double misfit = 0;
        for (int k = 0; k < values.length && function.degree() > degree; k++) {
            double missed = values[k] - Vectors.dot(coefficients, polynomials[k]);
            misfit += weights[k] * missed * missed;
        }
        return new Fit(coefficients, misfit > 1e-26 * Vectors.dot(coefficients, coefficients) ? misfit : 0);
    }

    private double[] sample(Patch patch, Cell cell) {
        Vector3[] points = new Vector3[rule.size()];
        double[] factors = new double[rule.size()];
        for (int k = 0; k < points.length; k++) {
            Vector3 local = Vector3.of(cell.at(rule.xi()[k], rule.eta()[k]));
            points[k] = patch.position(local);
            factors[k] = patch.factor(local);
        }
        double[] values = function.at(points);
        Arrays.setAll(values, k -> values[k] * factors[k]);
        return values;
    }

    private void collect(Patch patch, Cell cell, List<Sample> samples) {
        double[] values = sample(patch, cell);
        boolean line = basis == OrthonormalBasis.LINE;
        if (cell.depth() >= (line ? 26 : 4)
                || !(isRough(values, line && cell.depth() < 6 ? 1e-4 : 1e-2) || hides(patch, cell, values))) {
            for (int k = 0; k < values.length; k++) {
                samples.add(
                        new Sample(cell.at(rule.xi()[k], rule.eta()[k]), cell.share() * rule.weight()[k], values[k]));
            }
            return;
        }
        Point first = cell.first().times(0.5);
        Point second = cell.second().times(0.5);
        double share = cell.share() / (line ? 2 : 4);
        int depth = cell.depth() + 1;
        collect(patch, new Cell(cell.origin(), first, second, share, depth), samples);
        collect(patch, new Cell(cell.at(0.5, 0), first, second, share, depth), samples);
        if (!line) {
            collect(patch, new Cell(cell.at(0, 0.5), first, second, share, depth), samples);
            collect(patch, new Cell(cell.at(0.5, 0.5), first.times(-1), second.times(-1), share, depth), samples);
        }
        if (samples.size() > 1_000_000) {
            throw new ArithmeticException("a load varies too quickly to be integrated");
        }
    }

    private boolean isRough(double[] values, double tolerance) {
        Fit fit = fit(values, rule.weight(), table);
        return fit.misfit() > tolerance * tolerance * Vectors.dot(fit.coefficients(), fit.coefficients());
    }

    private boolean hides(Patch patch, Cell cell, double[] values) {
        List<Vector3> corners = new ArrayList<>();
        for (int k = 0; k < (basis == OrthonormalBasis.LINE ? 2 : 3); k++) {
            Vector3 vertex = Simplex.TRIANGLE.vertex(k);
            corners.add(patch.position(Vector3.of(cell.at(vertex.x(), vertex.y()))));
        }
        var range = function.over(BoundingBox.around(corners));
        var seen = Arrays.stream(values).summaryStatistics();
        Point centre = cell.at(0.3, basis == OrthonormalBasis.LINE ? 0 : 0.3);
        double width = 2 * range.halfWidth() * Math.abs(patch.factor(Vector3.of(centre)));
        return width > 8 * (seen.getMax() - seen.getMin()) + 1e-2 * Math.max(seen.getMax(), -seen.getMin());
    }
}
