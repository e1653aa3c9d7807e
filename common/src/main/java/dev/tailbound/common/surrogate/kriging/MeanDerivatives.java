package dev.tailbound.common.surrogate.kriging;

import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.common.surrogate.Correlation;
import java.util.Arrays;

/** The exact derivatives of a kriging mean fᵀβ + Σ α R(s), where s = Σ rate (u − centre)². */
final class MeanDerivatives {
    private MeanDerivatives() {}

    /** In the units of the samples, which are of one level and not compressed. */
    static Jet at(double[] u, Likelihood fit, double[] rates, boolean secondOrder) {
        TrainingSet data = fit.data();
        int n = u.length;
        double[] coefficients = fit.coefficients();
        double[] gradient = new double[n];
        double[] hessian = new double[secondOrder ? n * n : 0];
        for (int j = 1; j < coefficients.length; j++) {
            int k = (j - 1) % n;
            gradient[k] += coefficients[j] * (j <= n ? 1 : 2 * u[k]);
            if (secondOrder && j > n) {
                hessian[k * n + k] += 2 * coefficients[j];
            }
        }
        double value = Vectors.dot(coefficients, data.termsAt(u, 0));
        double[] s = data.separations(u, rates, data.size);
        double[] r = data.correlations(u, rates, data.size);
        Correlation correlation = data.form.correlation();
        double[] slope = new double[n];
        for (int j = 0; j < data.size; j++) {
            double term = fit.weights()[j] * r[j];
            double first = -term * correlation.decay(s[j]);
            double second = term * correlation.convexity(s[j]);
            double[] centre = data.points[j];
            Arrays.setAll(slope, k -> 2 * rates[k] * (u[k] - centre[k]));
            value += term;
            Vectors.addTo(gradient, first, slope);
            for (int k = 0; secondOrder && k < n; k++) {
                hessian[k * n + k] += 2 * first * rates[k];
                for (int l = 0; l < n; l++) {
                    hessian[k * n + l] += second * slope[k] * slope[l];
                }
            }
        }
        double scale = data.form.warp().scale();
        return new Jet(scale * value, Vectors.scaled(gradient, scale), Vectors.scaled(hessian, scale));
    }
}
