package dev.tailbound.common.surrogate.kriging;

import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.surrogate.Correlation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * Fits kriging to a growing list of samples by maximum likelihood, each fit starting from the last.
 *
 * <p>The form is chosen again, by the Bayesian information criterion, whenever the list has grown by a fifth. The
 * hyperparameters are tuned whenever it has grown by a fortieth. In between, only the factorisation is redone.
 */
public final class KrigingTrainer {
    private final boolean warps;
    private final Map<KrigingForm, Hyperparameters> starts = new HashMap<>();
    private @Nullable KrigingForm form;
    private double unit;
    private int chosenAt;
    private int tunedAt;

    /** A trainer that may compress the values only if {@code warps}. */
    public KrigingTrainer(boolean warps) {
        this.warps = warps;
    }

    /** The most likely model of one given form, from a cold start. */
    public static Kriging fit(List<TrainingPoint> samples, KrigingForm form) {
        return new Kriging(required(tune(new TrainingSet(samples, form), cold(samples, 1))));
    }

    /**
     * The model of {@code samples}, which are at least two.
     *
     * @param thorough whether to choose the form again even if the list has hardly grown
     */
    public Kriging train(List<TrainingPoint> samples, boolean thorough) {
        int m = samples.size();
        Likelihood fit = null;
        if (form == null) {
            unit = typicalSize(samples);
            form = new KrigingForm(Correlation.GAUSSIAN, Trend.CONSTANT, new Warp(unit, false));
        } else if (!thorough && m < 1.025 * tunedAt) {
            fit = Likelihood.of(new TrainingSet(samples, form), starts.getOrDefault(form, cold(samples, 1)));
        }
        if (fit == null) {
            fit = tune(samples, form, cold(samples, 1));
            tunedAt = m;
        }
        if (fit == null || thorough || m >= 1.2 * chosenAt) {
            fit = choose(samples, form, fit);
            chosenAt = m;
        }
        form = fit.data().form;
        starts.put(form, fit.parameters());
        return new Kriging(fit);
    }

    /** Changes one choice at a time for as long as that helps. */
    private Likelihood choose(List<TrainingPoint> samples, KrigingForm current, @Nullable Likelihood warm) {
        Likelihood best = better(warm, tune(new TrainingSet(samples, current), cold(samples, 0.5)));
        Set<KrigingForm> tried = new HashSet<>(Set.of(current));
        KrigingForm centre = null;
        KrigingForm next = current;
        while (!next.equals(centre)) {
            centre = next;
            for (KrigingForm other : neighbours(centre, samples)) {
                if (tried.add(other)) {
                    best = better(best, tune(samples, other, cold(samples, 1.5)));
                }
            }
            next = required(best).data().form;
        }
        return required(best);
    }

    private List<KrigingForm> neighbours(KrigingForm centre, List<TrainingPoint> samples) {
        List<KrigingForm> forms = new ArrayList<>();
        for (Correlation correlation : Correlation.values()) {
            forms.add(new KrigingForm(correlation, centre.trend(), centre.warp()));
        }
        for (Trend trend : Trend.values()) {
            if (trend == Trend.CONSTANT
                    || samples.size() >= 1.5 * trend.size(samples.get(0).point().length) + 6) {
                forms.add(new KrigingForm(centre.correlation(), trend, centre.warp()));
            }
        }
        if (warps) {
            double scale = centre.warp().compresses() ? centre.warp().scale() : unit / 2;
            forms.add(new KrigingForm(centre.correlation(), centre.trend(), new Warp(unit, false)));
            for (double other : new double[] {Math.min(scale * 4, 2 * unit), Math.max(scale / 4, unit * 0x1p-21)}) {
                forms.add(new KrigingForm(centre.correlation(), centre.trend(), new Warp(other, true)));
            }
        }
        return forms;
    }

    private @Nullable Likelihood tune(List<TrainingPoint> samples, KrigingForm tried, Hyperparameters otherwise) {
        Likelihood fit = tune(new TrainingSet(samples, tried), starts.getOrDefault(tried, otherwise));
        if (fit != null) {
            starts.put(tried, fit.parameters());
        }
        return fit;
    }

    private static @Nullable Likelihood tune(TrainingSet data, Hyperparameters start) {
        BoxMinimiser minimiser = new BoxMinimiser(
                Hyperparameters.least(data.dimension).values(),
                Hyperparameters.most(data.dimension).values(),
                0.01 + 1e-4 * data.size,
                60);
        return minimiser.<Likelihood>minimise(
                values -> Likelihood.of(data, new Hyperparameters(values)), start.values());
    }

    private static Hyperparameters cold(List<TrainingPoint> samples, double reach) {
        int dimension = samples.get(0).point().length;
        return Hyperparameters.start(dimension, 1.5 * reach * Math.sqrt(dimension));
    }

    private static @Nullable Likelihood better(@Nullable Likelihood one, @Nullable Likelihood other) {
        return one == null || (other != null && criterion(other) < criterion(one)) ? other : one;
    }

    private static double criterion(Likelihood fit) {
        TrainingSet data = fit.data();
        int parameters = data.terms.length + (data.form.warp().compresses() ? 1 : 0);
        return fit.deviance() + parameters * FastMath.log(data.size);
    }

    /** The median size of the values that are not zero, so that units cannot matter. */
    private static double typicalSize(List<TrainingPoint> samples) {
        double[] sizes = samples.stream()
                .mapToDouble(s -> Math.abs(s.value()))
                .filter(size -> size > 0)
                .sorted()
                .toArray();
        return sizes.length == 0 ? 1 : sizes[sizes.length / 2];
    }

    private static Likelihood required(@Nullable Likelihood fit) {
        if (fit == null || !Double.isFinite(fit.deviance())) {
            throw new RunFailedException("kriging cannot be fitted: the limit state's values span too wide a range");
        }
        return fit;
    }
}
