package dev.tailbound.driver.reliability.form;

import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.common.surface.Vectors;
import java.util.List;

/** The probability of a union of half-spaces, by Ditlevsen's upper bound, which is exact for two. */
final class SeriesSystem {
    private static final int NODES = 400;

    private SeriesSystem() {}

    /** Σ P_i − Σ max_{j &lt; i} P_ij, for half-spaces with these probabilities and unit normals, the likeliest first. */
    static double union(double[] probabilities, List<double[]> normals) {
        double sum = 0;
        for (int i = 0; i < probabilities.length; i++) {
            double shared = 0;
            for (int j = 0; j < i; j++) {
                shared = Math.max(
                        shared, both(probabilities[i], probabilities[j], Vectors.dot(normals.get(i), normals.get(j))));
            }
            sum += Math.max(0, probabilities[i] - shared);
        }
        return Math.min(1, sum);
    }

    /** Φ₂(h, k; ρ) = Φ(h) Φ(k) + (1 / 2π) ∫ exp(−(h² + k² − 2hk sin θ) / (2 cos² θ)) dθ, from 0 to asin ρ. */
    private static double both(double p, double q, double rho) {
        if (p == 0 || q == 0 || p == 1 || q == 1) {
            return p * q;
        }
        double h = StandardNormal.quantile(p);
        double k = StandardNormal.quantile(q);
        double step = StrictMath.asin(Math.max(-1, Math.min(1, rho))) / NODES;
        double sum = 0;
        for (int i = 0; i < NODES; i++) {
            double sine = StrictMath.sin((i + 0.5) * step);
            sum += StrictMath.exp(-(h * h + k * k - 2 * h * k * sine) / (2 * (1 - sine * sine)));
        }
        return p * q + sum * step / (2 * Math.PI);
    }
}
