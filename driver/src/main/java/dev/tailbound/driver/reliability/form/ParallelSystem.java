package dev.tailbound.driver.reliability.form;

import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.common.surface.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.primes.Primes;

/** An intersection of half-spaces a·u ≥ β of standard normal space, with unit normals a. */
record ParallelSystem(List<double[]> normals, double[] betas) {
    private static final int MOST_SWEEPS = 20_000;
    private static final int POINTS = 20_000;
    private static final double DEPENDENT = 1e-7;

    /** The tangent planes of limit states, each failing on its far side. */
    static ParallelSystem tangentTo(List<DesignPoint> points) {
        return new ParallelSystem(
                points.stream().map(DesignPoint::alpha).toList(),
                points.stream().mapToDouble(DesignPoint::beta).toArray());
    }

    /**
     * The multipliers λ ≥ 0 for which Σ λ a is the intersection's nearest point, by Hildreth's coordinate ascent on the
     * dual. Where the intersection is empty they grow without bound, and the point is a compromise.
     */
    double[] multipliers() {
        double[] multipliers = new double[betas.length];
        double[] u = new double[normals.get(0).length];
        double change = 1;
        for (int sweep = 0; sweep < MOST_SWEEPS && change > 1e-13; sweep++) {
            change = 0;
            for (int k = 0; k < betas.length; k++) {
                double step = Math.max(-multipliers[k], betas[k] - Vectors.dot(normals.get(k), u));
                multipliers[k] += step;
                Vectors.addTo(u, step, normals.get(k));
                change = Math.max(change, Math.abs(step));
            }
        }
        return multipliers;
    }

    double[] combine(double[] multipliers) {
        double[] u = new double[normals.get(0).length];
        for (int k = 0; k < betas.length; k++) {
            Vectors.addTo(u, multipliers[k], normals.get(k));
        }
        return u;
    }

    /** An orthonormal basis of what the vectors span, by Gram and Schmidt, in their order. */
    static List<double[]> basis(List<double[]> vectors) {
        List<double[]> basis = new ArrayList<>();
        for (double[] vector : vectors) {
            double[] rest = vector.clone();
            basis.forEach(axis -> Vectors.addTo(rest, -Vectors.dot(rest, axis), axis));
            if (Vectors.norm(rest) > DEPENDENT) {
                basis.add(Vectors.scaled(rest, 1 / Vectors.norm(rest)));
            }
        }
        return basis;
    }

    /**
     * The multinormal probability, by Genz's (1992) separation of variables on a Richtmyer lattice. Each plane limits the
     * last coordinate that it depends on, so there may be more planes than dimensions.
     */
    double probability() {
        double[] multipliers = multipliers();
        List<double[]> basis = basis(IntStream.range(0, betas.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -multipliers[k]))
                .map(normals::get)
                .toList());
        double[][] rows = normals.stream()
                .map(normal -> basis.stream()
                        .mapToDouble(axis -> Vectors.dot(axis, normal))
                        .toArray())
                .toArray(double[][]::new);
        int[] last = Arrays.stream(rows)
                .mapToInt(row -> IntStream.range(0, row.length)
                        .filter(j -> Math.abs(row[j]) > DEPENDENT)
                        .max()
                        .orElse(0))
                .toArray();
        double[] lattice = IntStream.iterate(2, prime -> Primes.nextPrime(prime + 1))
                .limit(basis.size())
                .mapToDouble(Math::sqrt)
                .toArray();
        double sum = 0;
        for (int point = 1; point <= POINTS; point++) {
            sum += weight(rows, last, lattice, point);
        }
        return sum / POINTS;
    }

    private double weight(double[][] rows, int[] last, double[] lattice, int point) {
        double[] z = new double[lattice.length];
        double weight = 1;
        for (int j = 0; j < z.length && weight > 0; j++) {
            double lower = Double.NEGATIVE_INFINITY;
            double upper = Double.POSITIVE_INFINITY;
            for (int k = 0; k < rows.length; k++) {
                if (last[k] == j) {
                    double limit = (betas[k] - Vectors.dot(rows[k], z)) / rows[k][j];
                    lower = rows[k][j] > 0 ? Math.max(lower, limit) : lower;
                    upper = rows[k][j] < 0 ? Math.min(upper, limit) : upper;
                }
            }
            // The range is mirrored into the lower tail, where its probability keeps its digits.
            double sign = lower > -upper ? -1 : 1;
            double from = StandardNormal.cdf(sign > 0 ? lower : -upper);
            double mass = Math.max(0, StandardNormal.cdf(sign > 0 ? upper : -lower) - from);
            z[j] = sign
                    * StandardNormal.quantile(Math.min(
                            1 - 1e-16, Math.max(Double.MIN_NORMAL, from + mass * (point * lattice[j] % 1))));
            weight *= mass;
        }
        return weight;
    }
}
