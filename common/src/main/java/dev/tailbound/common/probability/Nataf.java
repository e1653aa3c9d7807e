package dev.tailbound.common.probability;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Finds the correlation r of two standard normal variables that gives their physical images a Pearson coefficient ρ
 * (Liu and Der Kiureghian, 1986). By Mehler's formula ρ(r) = Σ a_k b_k r^k over k &ge; 1, where a and b are the
 * coefficients of the two standardised variables in orthonormal Hermite polynomials. Both need a finite variance.
 */
public final class Nataf {
    private static final int TERMS = 120;
    private static final double STEP = 0.05;
    private static final int NODES = 400;

    private final Map<Distribution, double[]> expansions = new HashMap<>();

    /**
     * The correlation in normal space.
     *
     * @throws IllegalArgumentException worded for the user, if these distributions cannot have that coefficient
     */
    public double normalCorrelation(Distribution first, Distribution second, double pearson) {
        if (pearson == 0 || (first instanceof Normal && second instanceof Normal)) {
            return pearson;
        }
        double[] a = expansions.computeIfAbsent(first, Nataf::expand);
        double[] b = expansions.computeIfAbsent(second, Nataf::expand);
        double[] products = new double[TERMS];
        for (int k = 1; k < TERMS; k++) {
            products[k] = a[k] * b[k];
        }
        PolynomialFunction physical = new PolynomialFunction(products);
        if (!(physical.value(-1) < pearson && pearson < physical.value(1))) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "a correlation of %s is impossible for these two distributions: it must lie between %.4f and %.4f",
                    pearson,
                    physical.value(-1),
                    physical.value(1)));
        }
        return new BrentSolver(1e-14).solve(1000, r -> physical.value(r) - pearson, -1, 1);
    }

    private static double[] expand(Distribution distribution) {
        double mean = distribution.mean();
        double std = distribution.std();
        if (!Double.isFinite(std)) {
            throw new IllegalArgumentException("a variable with infinite variance has no correlation coefficient");
        }
        double[] coefficients = new double[TERMS];
        for (int i = -NODES; i <= NODES; i++) {
            double u = i * STEP;
            double weighted = STEP * StandardNormal.density(u) * (distribution.fromStandard(u) - mean) / std;
            double previous = 0;
            double hermite = 1;
            for (int k = 0; k < TERMS; k++) {
                coefficients[k] += weighted * hermite;
                double next = (u * hermite - Math.sqrt(k) * previous) / Math.sqrt(k + 1.0);
                previous = hermite;
                hermite = next;
            }
        }
        return coefficients;
    }
}
