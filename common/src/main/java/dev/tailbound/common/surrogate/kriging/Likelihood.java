package dev.tailbound.common.surrogate.kriging;

import dev.tailbound.common.surface.Vectors;
import dev.tailbound.common.surrogate.Correlation;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The Gaussian likelihood of a training set under given hyperparameters, and the factorisation behind it.
 *
 * <p>The deviance is m ln σ² + ln det K + eᵀK⁻¹e / σ², with e the residual of the trend. σ² takes its best value,
 * unless the samples have known noise: then it is a parameter like the rest. The slope along a parameter is
 * Σ (K⁻¹ - ααᵀ/σ²) ∘ dK, with α = K⁻¹e (Rasmussen and Williams 2006, equation 5.9).
 *
 * @param weights α
 * @param variance σ²
 */
record Likelihood(
        TrainingSet data,
        Hyperparameters parameters,
        Whitening whitening,
        TrendFit trend,
        double[] coefficients,
        double[] weights,
        double variance,
        double deviance)
        implements BoxMinimiser.Value {

    /** Values are of order one, so a smaller variance is round-off: the trend alone fits. */
    private static final double LEAST_VARIANCE = 1e-22;

    /** Null if the covariance matrix or the trend is singular. */
    static @Nullable Likelihood of(TrainingSet data, Hyperparameters parameters) {
        Whitening whitening = Whitening.of(covariance(data, parameters));
        TrendFit trend = whitening == null ? null : TrendFit.of(whitening, data.terms);
        if (whitening == null || trend == null) {
            return null;
        }
        double[] residual = whitening.times(data.values);
        double[] coefficients = trend.extract(residual);
        double squares = Vectors.dot(residual, residual);
        double variance =
                data.noisy ? parameters.get(Hyperparameters.VARIANCE) : Math.max(squares / data.size, LEAST_VARIANCE);
        double misfit = data.noisy ? squares / variance : data.size;
        double deviance = data.size * FastMath.log(variance) + whitening.logDeterminant() + misfit - 2 * data.logSlope;
        double[] weights = whitening.transposedTimes(residual);
        return new Likelihood(data, parameters, whitening, trend, coefficients, weights, variance, deviance);
    }

    /** The upper triangle of K. */
    private static double[][] covariance(TrainingSet data, Hyperparameters parameters) {
        double[] rates = parameters.rates(data.form.correlation());
        Hyperparameters.Levels levels = parameters.levels();
        double nugget = parameters.get(Hyperparameters.NUGGET);
        double roughness = parameters.get(Hyperparameters.ROUGHNESS);
        double variance = parameters.get(Hyperparameters.VARIANCE);
        double[][] matrix = new double[data.size][];
        for (int i = 0; i < data.size; i++) {
            double[] row = data.correlations(data.points[i], rates, data.size);
            double t = data.levels[i];
            for (int j = i; j < data.size; j++) {
                row[j] *= levels.covariance(t, data.levels[j]);
            }
            row[i] += nugget + roughness * t * t + data.noise[i] * data.noise[i] / variance;
            matrix[i] = row;
        }
        return matrix;
    }

    @Override
    public double value() {
        return deviance;
    }

    @Override
    public double[] gradient() {
        int d = data.dimension;
        double[] gradient = new double[parameters.values().length];
        double[] rates = parameters.rates(data.form.correlation());
        double[][] lengthSums = new double[d][data.size];
        for (int i = 0; i < data.size; i++) {
            double[] sensitivity = whitening.inverseRow(i);
            double pull = weights[i] / variance;
            for (int j = 0; j <= i; j++) {
                sensitivity[j] -= pull * weights[j];
            }
            addDiagonal(i, sensitivity[i], gradient);
            addRow(i, sensitivity, rates, gradient);
            for (int k = 0; k < d; k++) {
                double[] coordinate = data.coordinate(k);
                double[] sums = lengthSums[k];
                double u = coordinate[i];
                for (int j = 0; j < i; j++) {
                    sums[j] += sensitivity[j] * (coordinate[j] - u) * (coordinate[j] - u);
                }
            }
        }
        for (int k = 0; k < d; k++) {
            for (double sum : lengthSums[k]) {
                gradient[k] += 2 * rates[k] * sum;
            }
        }
        return gradient;
    }

    private void addDiagonal(int i, double sensitivity, double[] gradient) {
        int d = data.dimension;
        double t = data.levels[i];
        double nugget = sensitivity * parameters.get(Hyperparameters.NUGGET);
        double roughness = sensitivity * parameters.get(Hyperparameters.ROUGHNESS) * t * t;
        gradient[d + Hyperparameters.NUGGET] += nugget;
        gradient[d + Hyperparameters.ROUGHNESS] += roughness;
        if (data.noisy) {
            gradient[d + Hyperparameters.VARIANCE] += nugget + roughness;
        }
    }

    /** Adds one row's share for σ², a and λ, and turns its sensitivities to K into sensitivities to -s. */
    private void addRow(int i, double[] sensitivity, double[] rates, double[] gradient) {
        Correlation correlation = data.form.correlation();
        Hyperparameters.Levels levels = parameters.levels();
        double[] s = data.separations(data.points[i], rates, i + 1);
        double[] r = s.clone();
        correlation.apply(r, 0, i + 1);
        double t = data.levels[i];
        double scale = 0;
        double coupling = 0;
        double discrepancy = 0;
        for (int j = 0; j <= i; j++) {
            double other = data.levels[j];
            double share = (j < i ? 2 : 1) * sensitivity[j] * r[j];
            coupling += share * (t + other + 4 * levels.coupling() * t * other);
            discrepancy += share * t * other;
            share *= levels.covariance(t, other);
            scale += share;
            sensitivity[j] = share * correlation.decay(s[j]);
        }
        gradient[data.dimension + Hyperparameters.VARIANCE] += data.noisy ? scale : 0;
        gradient[data.dimension + Hyperparameters.COUPLING] += coupling;
        gradient[data.dimension + Hyperparameters.DISCREPANCY] += discrepancy * levels.discrepancy();
    }
}
