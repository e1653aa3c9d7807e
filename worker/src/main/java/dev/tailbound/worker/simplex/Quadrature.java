package dev.tailbound.worker.simplex;

import dev.tailbound.worker.geometry.Vector3;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** A rule for the mean value over a reference simplex: its weights add up to 1. Unused coordinates are 0. */
public record Quadrature(double[] xi, double[] eta, double[] zeta, double[] weight) {
    /** Three inner points of the triangle, exact to degree 2. */
    public static final Quadrature QUADRATIC = new Quadrature(
            new double[] {1.0 / 6, 2.0 / 3, 1.0 / 6},
            new double[] {1.0 / 6, 1.0 / 6, 2.0 / 3},
            new double[3],
            new double[] {1.0 / 3, 1.0 / 3, 1.0 / 3});

    private static final double NEAR = (5 + 3 * Math.sqrt(5)) / 20;
    private static final double FAR = (5 - Math.sqrt(5)) / 20;

    /** Four inner points of the tetrahedron, exact to degree 2. */
    static final Quadrature QUADRATIC_TETRAHEDRON = new Quadrature(
            new double[] {FAR, NEAR, FAR, FAR},
            new double[] {FAR, FAR, NEAR, FAR},
            new double[] {FAR, FAR, FAR, NEAR},
            new double[] {0.25, 0.25, 0.25, 0.25});

    private static final Map<Integer, Quadrature> LINES = new ConcurrentHashMap<>();
    private static final Map<Integer, Quadrature> TRIANGLES = new ConcurrentHashMap<>();
    private static final Map<Integer, Quadrature> TETRAHEDRA = new ConcurrentHashMap<>();

    /** The Gauss-Legendre rule of n points, exact to degree 2n − 1. */
    public static Quadrature line(int n) {
        return LINES.computeIfAbsent(n, Quadrature::gauss);
    }

    /** The product of two such rules, collapsed onto the triangle (Duffy, 1982). Exact to degree 2n − 2. */
    public static Quadrature triangle(int n) {
        return TRIANGLES.computeIfAbsent(n, Quadrature::collapsed);
    }

    /** The product of three such rules, collapsed onto the tetrahedron. Exact to degree 2n − 3. */
    public static Quadrature tetrahedron(int n) {
        return TETRAHEDRA.computeIfAbsent(n, Quadrature::cone);
    }

    public Vector3 point(int k) {
        return new Vector3(xi[k], eta[k], zeta[k]);
    }

    public int size() {
        return weight.length;
    }

    private static Quadrature gauss(int n) {
        var rule = new GaussIntegratorFactory().legendre(n, 0, 1);
        Quadrature line = blank(n);
        for (int k = 0; k < n; k++) {
            line.xi[k] = rule.getPoint(k);
            line.weight[k] = rule.getWeight(k);
        }
        return line;
    }

    private static Quadrature collapsed(int n) {
        Quadrature line = line(n);
        Quadrature rule = blank(n * n);
        for (int k = 0; k < n * n; k++) {
            rule.eta[k] = line.xi[k / n];
            rule.xi[k] = line.xi[k % n] * (1 - rule.eta[k]);
            rule.weight[k] = 2 * line.weight[k / n] * line.weight[k % n] * (1 - rule.eta[k]);
        }
        return rule;
    }

    private static Quadrature cone(int n) {
        Quadrature line = line(n);
        Quadrature base = triangle(n);
        Quadrature rule = blank(n * n * n);
        for (int k = 0; k < rule.size(); k++) {
            rule.zeta[k] = line.xi[k % n];
            double scale = 1 - rule.zeta[k];
            rule.xi[k] = base.xi[k / n] * scale;
            rule.eta[k] = base.eta[k / n] * scale;
            rule.weight[k] = 3 * line.weight[k % n] * base.weight[k / n] * scale * scale;
        }
        return rule;
    }

    private static Quadrature blank(int size) {
        return new Quadrature(new double[size], new double[size], new double[size], new double[size]);
    }
}
