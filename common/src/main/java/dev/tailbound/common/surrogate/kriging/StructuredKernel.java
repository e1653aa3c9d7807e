package dev.tailbound.common.surrogate.kriging;

import dev.tailbound.common.surface.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * A covariance of seven tied terms, each with one weight. A point has d normal coordinates a, and may have d
 * standardised physical ones b; v is either. With G = Σ r v v' / d, and a relevance r for each variable,
 *
 * <pre>k = w₀ + w₁ Σ r a a' / d + w₂ Σ r b b' / d + w₃ Σ r² (v² - 1)(v'² - 1) / d + w₄ ρ ρ' + w₅ G² + w₆ R(s)</pre>
 *
 * where ρ = Σ (a² - 1) / √d and s = rate · Σ r (v - v')² / d. The first five terms are products of features.
 * A ridge adds t t' to G and rate · (t - t')² to s, where t = c·v along a direction c.
 *
 * @param width d, or 2d with physical coordinates
 * @param values the logarithms of the seven weights, of the nugget and of the rate, the warp's θ, each ln r, and c
 */
record StructuredKernel(StructuredForm form, int dimension, int width, double[] values) {
    static final int CONSTANT = 0;
    static final int LINEAR = 1;
    static final int PHYSICAL = 2;
    static final int ADDITIVE = 3;
    static final int RADIAL = 4;
    static final int QUADRATIC = 5;
    static final int STATIONARY = 6;
    static final int NUGGET = 7;
    static final int RATE = 8;
    static final int WARP = 9;
    static final int RELEVANCE = 10;

    /**
     * A cold start, for values of unit variance.
     *
     * @param linear the weight of the linear terms, which is the inverse of the coordinates' variance among the samples
     * @param nonlinear the weight of the curved terms, relative to that
     */
    static double[] start(int dimension, double linear, double nonlinear) {
        double curved = linear * nonlinear;
        return logarithms(
                dimension,
                -1,
                0,
                3 * linear,
                linear,
                linear,
                0.02 * curved,
                0.02 * curved,
                0.02 * curved,
                curved,
                1e-5 * nonlinear,
                0.05);
    }

    /** With few more samples than a plane has coefficients, a plane that fits them is no evidence, so the curved terms stay. */
    static double[] least(int dimension, int samples) {
        double curved = Math.max(1e-14, 1e-2 * FastMath.pow(0.1, Math.max(0, samples - dimension - 1)));
        return logarithms(dimension, -14, -9, 1e-2, 1e-13, 1e-13, 1e-15, 1e-15, 0.1 * curved, curved, 1e-13, 2e-3);
    }

    static double[] most(int dimension) {
        return logarithms(dimension, 4, 5, 1e6, 1e6, 1e6, 1e4, 1e4, 1e4, 1e6, 1, 30);
    }

    private static double[] logarithms(int dimension, double theta, double logRelevance, double... positive) {
        double[] values = new double[RELEVANCE + 2 * dimension];
        Arrays.setAll(values, i -> i < WARP ? FastMath.log(positive[i]) : i == WARP ? theta : logRelevance);
        return values;
    }

    double get(int which) {
        return FastMath.exp(values[which]);
    }

    int features() {
        return width + dimension + 2;
    }

    /** The position of v in a point. */
    int offset() {
        return form.physical() ? dimension : 0;
    }

    /** The features of a point: its coordinates, each v² - 1, ρ, and 1. */
    double[] features(double[] point) {
        double[] features = Arrays.copyOf(point, features());
        for (int k = 0; k < dimension; k++) {
            features[width + k] = point[offset() + k] * point[offset() + k] - 1;
            features[width + dimension] += (point[k] * point[k] - 1) / Math.sqrt(dimension);
        }
        features[width + dimension + 1] = 1;
        return features;
    }

    /** The term to which a feature belongs. */
    int term(int feature) {
        if (feature < width) {
            return feature < dimension ? LINEAR : PHYSICAL;
        }
        return feature < width + dimension ? ADDITIVE : feature == width + dimension ? RADIAL : CONSTANT;
    }

    /** The power of its variable's relevance in a feature's weight. */
    int power(int feature) {
        return feature < width ? 1 : feature < width + dimension ? 2 : 0;
    }

    double[] featureWeights() {
        double[] weights = new double[features()];
        Arrays.setAll(
                weights,
                f -> FastMath.exp(values[term(f)] + power(f) * values[RELEVANCE + f % dimension])
                        / (power(f) > 0 ? dimension : 1));
        return weights;
    }

    /** The direction c, which is zero without a ridge. */
    double[] ridge() {
        return form.ridge() ? Arrays.copyOfRange(values, RELEVANCE + dimension, values.length) : new double[dimension];
    }

    /** The vector whose product with any v' is G, given a point's features and the {@link #metric}. */
    double[] dual(double[] metric, double[] features) {
        double[] v = Arrays.copyOfRange(features, offset(), offset() + dimension);
        double[] dual = ridge();
        double along = Vectors.dot(dual, v);
        Arrays.setAll(dual, k -> along * dual[k] + metric[k] * v[k]);
        return dual;
    }

    /** G of a point with itself. */
    double norm(double[] metric, double[] features) {
        return Vectors.dot(dual(metric, features), Arrays.copyOfRange(features, offset(), offset() + dimension));
    }

    /** Each r / d. */
    double[] metric() {
        double[] metric = new double[dimension];
        Arrays.setAll(metric, k -> get(RELEVANCE + k) / dimension);
        return metric;
    }
}
