package dev.tailbound.common.surrogate.kriging;

import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.common.surrogate.Correlation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * Fits a {@link StructuredKriging} to a growing list of samples by maximum likelihood, each fit starting from the last.
 *
 * <p>The form is chosen again, by the Bayesian information criterion, whenever the list has grown by a quarter. The
 * parameters are tuned whenever it has grown by a twenty-fifth. In between, only the factorisation is redone.
 */
public final class StructuredTrainer {
    /** A form that trails by this much deviance, and by one unit a sample, is left out of the next choice. */
    private static final double HOPELESS = 30;

    /** A warp is tried only with this many more samples than variables. With fewer, it could make any of them fit a plane. */
    private static final int SPARE = 6;

    /** A ridge is tried only with this many more samples than twice the variables. */
    private static final int RIDGE_SPARE = 30;

    /** The relative weight of the curved terms for a few samples close together, which cannot tell a slope from noise. */
    private static final double GENTLE = 0.03;

    private static final StructuredForm PLAIN =
            new StructuredForm(Correlation.GAUSSIAN, false, StructuredForm.Transform.NONE, false);

    private final int dimension;
    private final boolean whole;
    private final Map<StructuredForm, double[]> starts = new HashMap<>();
    private final Set<StructuredForm> resting = new HashSet<>();
    private StructuredForm form = PLAIN;
    private int chosenAt;
    private int tunedAt;

    /**
     * A sample's point has {@code dimension} normal coordinates, and may go on with as many physical ones.
     *
     * @param whole whether the samples show the response's usual range. If not, no warp may put a pole beside them,
     *     and a few of them are taken to lie on a gently curved surface
     */
    public StructuredTrainer(int dimension, boolean whole) {
        this.dimension = dimension;
        this.whole = whole;
    }

    /**
     * The model of {@code samples}, which are at least two.
     *
     * @param thorough whether to choose the form again even if the list has grown only a little
     */
    public StructuredKriging train(List<TrainingPoint> samples, boolean thorough) {
        int m = samples.size();
        StructuredLikelihood plane = whole || m >= dimension + SPARE
                ? null
                : StructuredLikelihood.of(samples, kernel(samples, PLAIN, cold(samples, GENTLE)));
        if (plane != null) {
            return new StructuredKriging(plane);
        }
        double[] last = starts.get(form);
        StructuredLikelihood fit = null;
        if (last != null && m >= tunedAt && m < 1.04 * tunedAt && (!thorough || m == tunedAt)) {
            fit = StructuredLikelihood.of(samples, kernel(samples, form, last));
        }
        if (fit == null) {
            fit = tune(samples, form, last == null ? cold(samples, 0.1) : last);
            tunedAt = m;
        }
        if (fit == null || m < chosenAt || m >= (thorough ? 1.1 : 1.25) * chosenAt) {
            fit = choose(samples, fit);
            chosenAt = m;
        }
        form = fit.kernel().form();
        starts.put(form, fit.kernel().values());
        return new StructuredKriging(fit);
    }

    /** Changes one choice at a time for as long as that helps. */
    private StructuredLikelihood choose(List<TrainingPoint> samples, @Nullable StructuredLikelihood warm) {
        // A weight that has died has no slope, so only a cold start brings its term back.
        StructuredLikelihood best = better(warm, tune(samples, form, cold(samples, warm == null ? 1 : 0.01)));
        Set<StructuredForm> tried = new HashSet<>(resting);
        resting.clear();
        tried.add(form);
        StructuredForm centre = null;
        while (best != null && !best.kernel().form().equals(centre)) {
            centre = best.kernel().form();
            StructuredLikelihood leader = best;
            for (StructuredForm other : neighbours(centre, samples)) {
                StructuredLikelihood fit = tried.add(other) ? tune(samples, other, revived(other, leader)) : null;
                if (fit != null) {
                    starts.put(other, fit.kernel().values());
                    if (criterion(fit) > criterion(leader) + HOPELESS + samples.size()) {
                        resting.add(other);
                    }
                }
                best = better(best, fit);
            }
        }
        if (best == null) {
            throw new RunFailedException("kriging cannot be fitted: the limit state's values span too wide a range");
        }
        return best;
    }

    private List<StructuredForm> neighbours(StructuredForm centre, List<TrainingPoint> samples) {
        boolean physical = samples.get(0).point().length > dimension;
        List<StructuredForm> forms = new ArrayList<>();
        for (StructuredForm.Transform transform : StructuredForm.Transform.values()) {
            if (transform == StructuredForm.Transform.NONE
                    || (samples.size() >= dimension + SPARE
                            && (whole || transform == StructuredForm.Transform.ASINH))) {
                forms.add(new StructuredForm(centre.correlation(), centre.physical(), transform, centre.ridge()));
            }
        }
        for (Correlation correlation : Correlation.values()) {
            forms.add(new StructuredForm(correlation, centre.physical(), centre.transform(), centre.ridge()));
        }
        forms.add(new StructuredForm(
                centre.correlation(), physical && !centre.physical(), centre.transform(), centre.ridge()));
        if (samples.size() >= 2 * dimension + RIDGE_SPARE) {
            forms.add(new StructuredForm(centre.correlation(), centre.physical(), centre.transform(), !centre.ridge()));
        }
        return forms;
    }

    /** The leader's parameters with every term alive, and the warp that this form had last. */
    private double[] revived(StructuredForm other, StructuredLikelihood leader) {
        double[] values = leader.kernel().values().clone();
        double[] floor = cold(leader.samples(), 1e-3);
        for (int term = 0; term <= StructuredKernel.NUGGET; term++) {
            values[term] = Math.max(values[term], floor[term] - (term <= StructuredKernel.PHYSICAL ? 3 : 0));
        }
        if (other.ridge() && !leader.kernel().form().ridge()) {
            System.arraycopy(
                    Vectors.scaled(leader.likeliestRidge(), 0.5),
                    0,
                    values,
                    StructuredKernel.RELEVANCE + dimension,
                    dimension);
        }
        if (other.transform() != leader.kernel().form().transform()) {
            values[StructuredKernel.WARP] = starts.getOrDefault(other, floor)[StructuredKernel.WARP];
        }
        return values;
    }

    private double[] cold(List<TrainingPoint> samples, double nonlinear) {
        double variance = 1e-3;
        for (int k = 0; k < dimension; k++) {
            int coordinate = k;
            variance += new Variance(false)
                            .evaluate(samples.stream()
                                    .mapToDouble(s -> s.point()[coordinate])
                                    .toArray())
                    / dimension;
        }
        double[] start = StructuredKernel.start(dimension, 1 / variance, nonlinear);
        // Samples along a contour spread far with little change in value, so the likeliest common factor corrects the
        // weights.
        StructuredLikelihood fit = whole ? null : StructuredLikelihood.of(samples, kernel(samples, PLAIN, start));
        double factor =
                fit == null ? 1 : Vectors.dot(fit.weights(), fit.targets().values()) / samples.size();
        return StructuredKernel.start(dimension, Math.max(1e-3, factor) / variance, nonlinear);
    }

    private @Nullable StructuredLikelihood tune(List<TrainingPoint> samples, StructuredForm tried, double[] start) {
        double[] least = StructuredKernel.least(dimension, samples.size());
        double[] most = StructuredKernel.most(dimension);
        if (!whole && samples.size() < 3 * dimension + SPARE) {
            // Samples from one side of a contour cannot yet tell the variables apart, or show short waves.
            Arrays.fill(least, StructuredKernel.RELEVANCE, StructuredKernel.RELEVANCE + dimension, -1);
            Arrays.fill(most, StructuredKernel.RELEVANCE, StructuredKernel.RELEVANCE + dimension, 1);
            most[StructuredKernel.RATE] = FastMath.log(0.05);
        }
        BoxMinimiser minimiser = new BoxMinimiser(least, most, 0.03 + 1e-3 * samples.size(), 60);
        return minimiser.<StructuredLikelihood>minimise(
                values -> StructuredLikelihood.of(samples, kernel(samples, tried, values)), start);
    }

    private StructuredKernel kernel(List<TrainingPoint> samples, StructuredForm tried, double[] values) {
        return new StructuredKernel(tried, dimension, samples.get(0).point().length, values);
    }

    private static @Nullable StructuredLikelihood better(
            @Nullable StructuredLikelihood one, @Nullable StructuredLikelihood other) {
        return one == null || (other != null && criterion(other) < criterion(one)) ? other : one;
    }

    private static double criterion(StructuredLikelihood fit) {
        boolean warps = fit.kernel().form().transform() != StructuredForm.Transform.NONE;
        return fit.value()
                + (warps ? FastMath.log(fit.samples().size()) : 0)
                + (fit.kernel().form().ridge() ? 3 * fit.kernel().dimension() : 0);
    }
}
