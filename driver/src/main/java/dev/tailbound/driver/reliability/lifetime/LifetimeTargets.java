package dev.tailbound.driver.reliability.lifetime;

import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.service.Progress;
import dev.tailbound.worker.lifetime.InstantLimitState;
import java.util.List;
import java.util.Locale;

/**
 * The relative half-widths that a lifetime's errors may have.
 *
 * @param bounded whether the method is {@code enclose}, which shares its {@code tolerance} among them all
 */
record LifetimeTargets(Study study, boolean bounded) {
    /** A band of two deviations this wide leaves about 1 % of Pf misclassified, as {@code ak-mcs} does without time. */
    private static final double USUAL_SURROGATE = 0.025;

    double surrogate() {
        return bounded ? 0.2 * study.method().toleranceOrDefault() : USUAL_SURROGATE;
    }

    double mesh() {
        return 0.3 * study.method().toleranceOrDefault();
    }

    /** For the curve and the modes, and without a tolerance for Pf itself. */
    double cov() {
        return study.method().covOrDefault();
    }

    /** The estimate over the whole span. Under a tolerance, sampling and the time step take what the other errors leave. */
    FirstPassage meet(PathSampler sampler, InstantLimitState state, List<InstantLimitState> modes, Progress progress) {
        double[] times = LifetimeCurve.times(state.time().span());
        long key = SplitMix.child(study.seed(), 22);
        double tolerance = study.method().toleranceOrDefault();
        FirstPassage found =
                sampler.estimate(state, modes, times, bounded ? Math.min(0.1, tolerance / 2) : cov(), key, progress);
        for (int round = 0; bounded && found.reason() == null; round++) {
            double total = FirstPassage.width(found.interval());
            double fixed = FirstPassage.width(found.mesh()) + FirstPassage.width(found.surrogate());
            if (total <= tolerance) {
                break;
            }
            if (round == 3 || fixed > 0.8 * tolerance || FirstPassage.width(found.surrogate()) > surrogate()) {
                return found.stoppedBy(String.format(
                        Locale.ROOT,
                        "the interval's half-width is %.3g %% of Pf, of which the mesh has %.3g %%, and the tolerance is"
                                + " %.3g %%",
                        100 * total,
                        100 * FirstPassage.width(found.mesh()),
                        100 * tolerance));
            }
            double cov = 0.93 * found.cov() * (tolerance - fixed) / (total - fixed);
            found = sampler.estimate(state, modes, times, cov, key, progress);
        }
        return found;
    }
}
