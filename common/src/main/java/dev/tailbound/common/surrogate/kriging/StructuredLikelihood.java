package dev.tailbound.common.surrogate.kriging;

import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.common.surrogate.Correlation;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The likelihood of a {@link StructuredKernel}, times a Cauchy prior on each ln r that ties the variables together until
 * the data tell them apart.
 *
 * <p>The deviance is ln det K + yᵀK⁻¹y - 2 Σ ln dy/dg. Its slope along a parameter of K is Σ S ∘ dK, with
 * S = K⁻¹ - ααᵀ and α = K⁻¹y (Rasmussen and Williams 2006, equation 5.9).
 *
 * @param features those of each sample
 * @param weights α
 */
record StructuredLikelihood(
        List<TrainingPoint> samples,
        StructuredKernel kernel,
        double[][] features,
        StandardisedValues targets,
        StructuredGram gram,
        Whitening whitening,
        double[] weights,
        double value)
        implements BoxMinimiser.Value {
    /** This share of the diagonal is added to it, so that an exact polynomial leaves K positive definite. */
    static final double JITTER = 1e-12;

    private static final double STEP = 1e-4;

    /** Null if the covariance matrix is singular. */
    static @Nullable StructuredLikelihood of(List<TrainingPoint> samples, StructuredKernel kernel) {
        return of(
                samples,
                kernel,
                StandardisedValues.of(samples, kernel.form().transform(), kernel.values()[StructuredKernel.WARP]));
    }

    static @Nullable StructuredLikelihood of(
            List<TrainingPoint> samples, StructuredKernel kernel, StandardisedValues targets) {
        double[][] features = new double[samples.size()][];
        Arrays.setAll(features, i -> kernel.features(samples.get(i).point()));
        StructuredGram gram = StructuredGram.of(kernel, features, features, true);
        double[][] matrix = gram.covariance();
        double nugget = kernel.get(StructuredKernel.NUGGET);
        for (int i = 0; i < matrix.length; i++) {
            matrix[i][i] += JITTER * matrix[i][i] + nugget + targets.noise()[i];
        }
        Whitening whitening = Whitening.of(matrix);
        if (whitening == null) {
            return null;
        }
        double[] white = whitening.times(targets.values());
        double value = whitening.logDeterminant() + Vectors.dot(white, white) - 2 * targets.logSlope();
        for (int k = 0; k < kernel.dimension(); k++) {
            double theta = kernel.values()[StructuredKernel.RELEVANCE + k];
            value += 2 * FastMath.log1p(theta * theta);
        }
        return Double.isFinite(value)
                ? new StructuredLikelihood(
                        samples, kernel, features, targets, gram, whitening, whitening.transposedTimes(white), value)
                : null;
    }

    @Override
    public double[] gradient() {
        double[] gradient = new double[kernel.values().length];
        double[][] toDots = sensitivities(gradient);
        if (kernel.form().ridge()) {
            System.arraycopy(
                    ridgeSlope(toDots, kernel.ridge()),
                    0,
                    gradient,
                    StructuredKernel.RELEVANCE + kernel.dimension(),
                    kernel.dimension());
        }
        return gradient;
    }

    /** The unit direction in which a small ridge would lower the deviance most, by power iteration. */
    double[] likeliestRidge() {
        double[][] toDots = sensitivities(new double[kernel.values().length]);
        double[] direction = new double[kernel.dimension()];
        double shift = 0;
        for (int pass = 0; pass < 2; pass++) {
            // The first pass finds the largest eigenvalue's size, and the second is shifted by it towards the most
            // negative.
            for (int k = 0; k < direction.length; k++) {
                direction[k] = SplitMix.uniform(pass, k) - 0.5;
            }
            double size = 0;
            for (int step = 0; step < 30; step++) {
                double[] next = Vectors.scaled(ridgeSlope(toDots, direction), -1);
                Vectors.addTo(next, shift, direction);
                size = Vectors.norm(next) + Double.MIN_NORMAL;
                direction = Vectors.scaled(next, 1 / size);
            }
            shift = size;
        }
        return direction;
    }

    /** The slope of the deviance along each component of c, given its sensitivities to G. */
    private double[] ridgeSlope(double[][] toDots, double[] ridge) {
        int first = kernel.offset();
        double[] along = Arrays.stream(features)
                .mapToDouble(own -> Vectors.dot(ridge, Arrays.copyOfRange(own, first, first + ridge.length)))
                .toArray();
        double[] factors = new double[features.length];
        for (int i = 0; i < features.length; i++) {
            factors[i] += Vectors.dot(toDots[i], along);
            Vectors.addTo(factors, along[i], toDots[i]);
        }
        double[] slope = new double[first + ridge.length];
        Whitening.addRows(slope, first, slope.length, factors, features, 0, features.length);
        return Arrays.copyOfRange(slope, first, slope.length);
    }

    /** Writes the slopes of all but the ridge, and returns the lower triangle of the sensitivities to G. */
    private double[][] sensitivities(double[] gradient) {
        int m = features.length;
        double[] diagonal = new double[m];
        double[][] sensitivity = new double[m][];
        for (int i = 0; i < m; i++) {
            double[] row = whitening.inverseRow(i);
            for (int j = 0; j <= i; j++) {
                row[j] = 2 * (row[j] - weights[i] * weights[j]);
            }
            diagonal[i] = row[i] / 2;
            row[i] = diagonal[i] * (1 + JITTER);
            sensitivity[i] = row;
        }
        gradient[StructuredKernel.NUGGET] = kernel.get(StructuredKernel.NUGGET) * Vectors.sum(diagonal);
        gradient[StructuredKernel.WARP] = warpSlope(diagonal);
        double[] forms = quadraticForms(sensitivity, 0, kernel.features());
        double[] featureWeights = kernel.featureWeights();
        for (int f = 0; f < forms.length; f++) {
            gradient[kernel.term(f)] += featureWeights[f] * forms[f];
            gradient[StructuredKernel.RELEVANCE + f % kernel.dimension()] +=
                    kernel.power(f) * featureWeights[f] * forms[f];
        }
        addNonlinear(sensitivity, gradient);
        for (int k = StructuredKernel.RELEVANCE; k < StructuredKernel.RELEVANCE + kernel.dimension(); k++) {
            double theta = kernel.values()[k];
            gradient[k] += 4 * theta / (1 + theta * theta);
        }
        return sensitivity;
    }

    /** For each feature φ of a range, Σ lower ∘ φφᵀ over the lower triangle. */
    private double[] quadraticForms(double[][] lower, int from, int to) {
        double[] forms = new double[to];
        double[] sums = new double[to];
        for (int i = 0; i < lower.length; i++) {
            Arrays.fill(sums, 0);
            Whitening.addRows(sums, from, to, lower[i], features, 0, i + 1);
            for (int f = from; f < to; f++) {
                forms[f] += sums[f] * features[i][f];
            }
        }
        return forms;
    }

    /** Adds the slopes of the last two terms, and overwrites the sensitivities to K with those to G. */
    private void addNonlinear(double[][] sensitivity, double[] gradient) {
        double quadratic = kernel.get(StructuredKernel.QUADRATIC);
        double stationary = kernel.get(StructuredKernel.STATIONARY);
        double rate = kernel.get(StructuredKernel.RATE);
        Correlation correlation = kernel.form().correlation();
        double[] toNorms = new double[features.length];
        for (int i = 0; i < features.length; i++) {
            for (int j = 0; j <= i; j++) {
                double dot = gram.dots()[j][i];
                double separation = gram.separations()[j][i];
                double share = sensitivity[i][j] * stationary * gram.stationary()[j][i];
                double decay = i == j ? 0 : share * correlation.decay(separation);
                gradient[StructuredKernel.QUADRATIC] += sensitivity[i][j] * quadratic * dot * dot;
                gradient[StructuredKernel.STATIONARY] += share;
                gradient[StructuredKernel.RATE] -= decay * separation;
                toNorms[i] -= rate * decay;
                toNorms[j] -= rate * decay;
                sensitivity[i][j] = 2 * (sensitivity[i][j] * quadratic * dot + rate * decay);
            }
        }
        for (int i = 0; i < features.length; i++) {
            sensitivity[i][i] += toNorms[i];
        }
        double[] metric = kernel.metric();
        double[] forms = quadraticForms(sensitivity, kernel.offset(), kernel.offset() + metric.length);
        for (int k = 0; k < metric.length; k++) {
            gradient[StructuredKernel.RELEVANCE + k] += metric[k] * forms[kernel.offset() + k];
        }
    }

    /** The warp changes only the values and their noise, so those alone are differenced. */
    private double warpSlope(double[] diagonal) {
        if (kernel.form().transform() == StructuredForm.Transform.NONE) {
            return 0;
        }
        double slope = 0;
        for (int side = -1; side <= 1; side += 2) {
            StandardisedValues moved = StandardisedValues.of(
                    samples, kernel.form().transform(), kernel.values()[StructuredKernel.WARP] + side * STEP);
            slope += side
                    * (2 * Vectors.dot(weights, moved.values())
                            + Vectors.dot(diagonal, moved.noise())
                            - 2 * moved.logSlope());
        }
        return slope / (2 * STEP);
    }
}
