package dev.tailbound.common.surrogate.kriging;

import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.kernel.Kernels;
import dev.tailbound.common.kernel.PackedMatrix;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.common.surrogate.Correlation;
import dev.tailbound.common.surrogate.KernelExpansion;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A fitted Gaussian process. With r the correlations of a point with the samples and f its trend terms,
 *
 * <pre>mean = fᵀβ + rᵀα      variance = σ² (1 - |W r|² + |Cᵀf - QᵀW r|²)</pre>
 *
 * in the symbols of {@link Likelihood}, {@link Whitening} and {@link TrendFit}. Both are in warped units.
 */
public final class Kriging {
    private final Likelihood fit;
    private final TrainingSet data;
    private final double[] rates;
    private final double variance;

    Kriging(Likelihood fit) {
        this.fit = fit;
        data = fit.data();
        rates = fit.parameters().rates(data.form.correlation());
        variance = fit.variance() * Math.max(1, overconfidence());
    }

    public KrigingForm form() {
        return data.form;
    }

    /** -2 ln likelihood, less m ln 2π. */
    public double deviance() {
        return fit.deviance();
    }

    /**
     * The factor by which σ² is too small: the mean square of the standardised leave-one-out errors (Dubrule 1983),
     * or the share of the samples that went into fitting the trend and the length scales, whichever is more.
     */
    private double overconfidence() {
        double[] precision = new double[data.size];
        for (double[] row : fit.whitening().rows()) {
            for (int j = 0; j < row.length; j++) {
                precision[j] += row[j] * row[j];
            }
        }
        for (double[] column : fit.trend().basis()) {
            double[] spent = fit.whitening().transposedTimes(column);
            Arrays.setAll(precision, j -> precision[j] - spent[j] * spent[j]);
        }
        double squares = 0;
        for (int j = 0; j < data.size; j++) {
            squares += precision[j] > 0 ? fit.weights()[j] * fit.weights()[j] / precision[j] : 0;
        }
        double freedom = Math.max(data.size - data.terms.length - data.dimension, data.size / 4.0);
        return Math.max(squares / (data.size * fit.variance()), data.size / freedom);
    }

    /**
     * The variance that no further sample removes. Fitted noise cancels in a probability to first order, so what
     * counts is its square over the spread of the values. It is large when real structure has been taken for noise.
     */
    private double floor() {
        double nugget = fit.parameters().get(Hyperparameters.NUGGET) * fit.variance();
        double mean = Arrays.stream(data.values).average().orElse(0);
        double spread = Arrays.stream(data.values)
                .map(y -> (y - mean) * (y - mean))
                .average()
                .orElse(0);
        return Math.min(nugget, 25 * nugget * nugget / (spread + Double.MIN_NORMAL)) + 1e-13 * variance;
    }

    /** The mean with its exact derivatives, in the units of the samples. They must be of one level, and not compressed. */
    public Jet meanJet(double[] point, boolean secondOrder) {
        return MeanDerivatives.at(point, fit, rates, secondOrder);
    }

    /** The predictor of the response at one level; 0 is free of discretisation error. */
    public KrigingPredictor predictor(double level) {
        int p = data.form.trend().size(data.dimension);
        double[] links = links(level);
        double[] weights = features(fit.coefficients(), fit.weights(), level, links);
        int screened = Math.max(data.terms.length + 8, data.size / 3);
        KrigingPredictor.Spread screen = 5 * screened <= 3 * data.size ? spread(screened, level, links) : null;
        KrigingPredictor.Spread full = spread(fit.whitening(), fit.trend(), level, links);
        KernelExpansion expansion = KernelExpansion.of(data.form.correlation(), rates, data.points, p);
        return new KrigingPredictor(expansion, weights, screen, full, curvature(level, weights, p));
    }

    private double[] links(double level) {
        Hyperparameters.Levels levels = fit.parameters().levels();
        return Arrays.stream(data.levels).map(t -> levels.covariance(level, t)).toArray();
    }

    /** The weights, on the plain correlations and then on the polynomial terms, of a sum over terms and samples. */
    private double[] features(double[] onTerms, double[] onSamples, double level, double[] links) {
        int p = data.form.trend().size(data.dimension);
        double[] row = new double[onTerms.length == 0 ? onSamples.length : data.size + p];
        for (int j = 0; j < onSamples.length; j++) {
            row[j] = onSamples[j] * links[j];
        }
        for (int j = 0; j < onTerms.length; j++) {
            row[data.size + j % p] += j < p ? onTerms[j] : level * onTerms[j];
        }
        return row;
    }

    /** The variance given only the first {@code count} samples, which is never less than that given them all. */
    private KrigingPredictor.@Nullable Spread spread(int count, double level, double[] links) {
        Whitening leading = fit.whitening().leading(count);
        TrendFit trend = TrendFit.of(leading, data.terms);
        return trend == null ? null : spread(leading, trend, level, links);
    }

    private KrigingPredictor.Spread spread(Whitening whitening, TrendFit trend, double level, double[] links) {
        int m = whitening.rows().length;
        double[][] rows = new double[m + trend.basis().length][];
        double[] signs = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            signs[i] = i < m ? -variance : variance;
            rows[i] = i < m
                    ? features(new double[0], whitening.rows()[i], level, links)
                    : features(
                            trend.recipes()[i - m],
                            Vectors.scaled(whitening.transposedTimes(trend.basis()[i - m]), -1),
                            level,
                            links);
        }
        return new KrigingPredictor.Spread(PackedMatrix.of(rows), signs, prior(level), floor());
    }

    private double prior(double level) {
        return variance * fit.parameters().levels().covariance(level, level);
    }

    /**
     * See {@link ResponseSurface#curvature}. Interpolating between corners errs by at most Σ h²/8 times the second
     * derivatives. Cauchy-Schwarz bounds those of the mean by its norm in the kernel's space times
     * {@link Correlation#bending}, and conditioning only shrinks the deviation of that error.
     */
    private double[] curvature(double level, double[] weights, int p) {
        double[] onSamples = Arrays.copyOf(weights, data.size);
        double square = 0;
        double size = 0;
        for (int i = 0; i < data.size; i++) {
            square += onSamples[i] * Vectors.dot(onSamples, data.correlations(data.points[i], rates, data.size));
            size += Math.abs(onSamples[i]);
        }
        double norm =
                Math.sqrt(Math.abs(square) + 1e-15 * size * size) + ResponseSurface.CERTAIN * Math.sqrt(prior(level));
        double[] curvature = new double[data.dimension];
        for (int k = 0; k < data.dimension; k++) {
            curvature[k] = norm * data.form.correlation().bending(rates[k]);
            int term = 1 + data.dimension + k;
            if (term < p) {
                curvature[k] += 2
                        * (Math.abs(weights[data.size + term])
                                + ResponseSurface.CERTAIN
                                        * Math.sqrt(variance)
                                        * fit.trend().error(term));
            }
        }
        return curvature;
    }

    /** The variance of a new exact sample at {@code level}, beyond that of the process. */
    public double noise(double level) {
        Hyperparameters parameters = fit.parameters();
        return fit.variance()
                * (parameters.get(Hyperparameters.NUGGET) + parameters.get(Hyperparameters.ROUGHNESS) * level * level);
    }

    /** The covariance of the errors at the given points, each at its own level. */
    public double[][] covariance(List<double[]> points, double[] levels) {
        int n = points.size();
        int m = data.size;
        double[][] links = new double[m][n];
        for (int i = 0; i < n; i++) {
            double[] r = data.correlations(points.get(i), rates, m);
            double[] factors = links(levels[i]);
            for (int j = 0; j < m; j++) {
                links[j][i] = r[j] * factors[j];
            }
        }
        double[][] parts = new double[m + data.terms.length][n];
        for (int j = 0; j < m; j++) {
            Whitening.addRows(parts[j], 0, n, fit.whitening().rows()[j], links, 0, j + 1);
        }
        double[][] terms = new double[n][];
        Arrays.setAll(terms, i -> data.termsAt(points.get(i), levels[i]));
        for (int j = 0; j < data.terms.length; j++) {
            double[] recipe = fit.trend().recipes()[j];
            Arrays.setAll(parts[m + j], i -> -Vectors.dot(recipe, terms[i]));
            Whitening.addRows(parts[m + j], 0, n, fit.trend().basis()[j], parts, 0, m);
        }
        double[][] covariance = new double[n][];
        double[] factors = new double[parts.length];
        for (int i = 0; i < n; i++) {
            double[] row = priorCorrelations(points, levels, i);
            for (int j = 0; j < parts.length; j++) {
                factors[j] = j < m ? -parts[j][i] : parts[j][i];
            }
            Whitening.addRows(row, 0, n, factors, parts, 0, parts.length);
            covariance[i] = Vectors.scaled(Arrays.copyOf(row, n), variance);
        }
        return covariance;
    }

    private double[] priorCorrelations(List<double[]> points, double[] levels, int i) {
        double[] row = new double[points.size() + Kernels.PADDING];
        double[] from = points.get(i);
        for (int j = 0; j < points.size(); j++) {
            double[] to = points.get(j);
            for (int k = 0; k < rates.length; k++) {
                row[j] += rates[k] * (from[k] - to[k]) * (from[k] - to[k]);
            }
        }
        data.form.correlation().apply(row, 0, points.size());
        Hyperparameters.Levels factor = fit.parameters().levels();
        for (int j = 0; j < points.size(); j++) {
            row[j] *= factor.covariance(levels[i], levels[j]);
        }
        return row;
    }
}
