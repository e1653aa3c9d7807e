package dev.tailbound.worker.basis;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** A rule for the mean value over the unit interval or triangle: its weights add up to 1. On the interval, η is 0. */
public record Quadrature(double[] xi, double[] eta, double[] weight) {
    /** Three inner points of the triangle, exact to degree 2. */
    public static final Quadrature QUADRATIC = new Quadrature(
            new double[] {1.0 / 6, 2.0 / 3, 1.0 / 6},
            new double[] {1.0 / 6, 1.0 / 6, 2.0 / 3},
            new double[] {1.0 / 3, 1.0 / 3, 1.0 / 3});

    private static final Map<Integer, Quadrature> LINES = new ConcurrentHashMap<>();
    private static final Map<Integer, Quadrature> TRIANGLES = new ConcurrentHashMap<>();

    /** The Gauss-Legendre rule of n points, exact to degree 2n − 1. */
    public static Quadrature line(int n) {
        return LINES.computeIfAbsent(n, Quadrature::gauss);
    }

    /** The product of two such rules, collapsed onto the triangle (Duffy, 1982). Exact to degree 2n − 2. */
    public static Quadrature triangle(int n) {
        return TRIANGLES.computeIfAbsent(n, Quadrature::collapsed);
    }

    public int size() {
        return weight.length;
    }

    private static Quadrature gauss(int n) {
        var rule = new GaussIntegratorFactory().legendre(n, 0, 1);
        Quadrature line = new Quadrature(new double[n], new double[n], new double[n]);
        for (int k = 0; k < n; k++) {
            line.xi[k] = rule.getPoint(k);
            line.weight[k] = rule.getWeight(k);
        }
        return line;
    }

    private static Quadrature collapsed(int n) {
        Quadrature line = line(n);
        Quadrature rule = new Quadrature(new double[n * n], new double[n * n], new double[n * n]);
        for (int k = 0; k < n * n; k++) {
            rule.eta[k] = line.xi[k / n];
            rule.xi[k] = line.xi[k % n] * (1 - rule.eta[k]);
            rule.weight[k] = 2 * line.weight[k / n] * line.weight[k % n] * (1 - rule.eta[k]);
        }
        return rule;
    }
}
