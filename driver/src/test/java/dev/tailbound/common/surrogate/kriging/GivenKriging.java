package dev.tailbound.common.surrogate.kriging;

import dev.tailbound.common.surrogate.Correlation;
import java.util.List;

/** Ordinary Gaussian kriging with length scales that are given, as the peers of a benchmark have it. */
public final class GivenKriging {
    public static final KrigingForm FORM = new KrigingForm(Correlation.GAUSSIAN, Trend.CONSTANT, new Warp(1, false));

    private GivenKriging() {}

    public static Kriging of(List<TrainingPoint> samples, double[] scales) {
        double[] values = Hyperparameters.start(scales.length, 1).values();
        for (int k = 0; k < scales.length; k++) {
            values[k] = Math.log(scales[k]);
        }
        values[scales.length + Hyperparameters.NUGGET] = Math.log(1e-10);
        return new Kriging(Likelihood.of(new TrainingSet(samples, FORM), new Hyperparameters(values)));
    }
}
