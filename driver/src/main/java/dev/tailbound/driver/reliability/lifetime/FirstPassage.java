package dev.tailbound.driver.reliability.lifetime;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.result.Errors;
import dev.tailbound.worker.lifetime.InstantLimitState;
import dev.tailbound.worker.lifetime.PathEvent;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An estimate of the probability of failing within a span.
 *
 * @param strata what the sample was drawn from
 * @param reason why it falls short of its targets; null if it does not
 */
record FirstPassage(
        InstantLimitState state,
        List<PathSample.Stratum> strata,
        PathSample sample,
        TimeStep step,
        @Nullable String reason) {
    static FirstPassage of(InstantLimitState state, List<PathSample.Stratum> strata, PathSample sample) {
        return new FirstPassage(state, strata, sample, TimeStep.of(sample, state.time()), null);
    }

    FirstPassage stoppedBy(String why) {
        return new FirstPassage(state, strata, sample, step, why);
    }

    double pf() {
        return step.pf();
    }

    /** Infinite where nothing failed. */
    double cov() {
        return pf() > 0 ? step.standardError() / pf() : Double.POSITIVE_INFINITY;
    }

    /** The probability of an event, with the same correction for the time step as Pf. */
    double probability(PathEvent event) {
        return Math.min(1, sample.probability(event) * (pf() > 0 ? pf() / sample.probability(PathEvent.FAILS) : 1));
    }

    Interval sampling() {
        double counted = sample.probability(PathEvent.FAILS);
        double error = sample.standardError(Map.of(PathEvent.FAILS, 1.0));
        Interval own = sample.confidence(counted, error);
        if (counted == 0 || error == 0) {
            return own;
        }
        double widening = step.standardError() / error;
        return new Interval(
                Math.max(0, pf() - widening * (counted - own.lower())),
                Math.min(1, pf() + widening * (own.upper() - counted)));
    }

    Interval surrogate() {
        return range(PathEvent.SURROGATE_MUST_FAIL, PathEvent.SURROGATE_MAY_FAIL);
    }

    Interval mesh() {
        return range(PathEvent.MESH_MUST_FAIL, PathEvent.MESH_MAY_FAIL);
    }

    private Interval range(PathEvent must, PathEvent may) {
        return Interval.point(pf()).hull(Interval.point(probability(must))).hull(Interval.point(probability(may)));
    }

    Errors errors() {
        InstantLimitState.Kriged kriged = state.response() instanceof InstantLimitState.Kriged own ? own : null;
        return new Errors(
                sampling(),
                kriged == null ? null : surrogate(),
                kriged != null && kriged.bounded() ? mesh() : null,
                step.range());
    }

    /** Every error together. */
    Interval interval() {
        return widened(sampling());
    }

    /** An interval of sampling, widened by the relative errors of the time step, the surrogate and the mesh. */
    Interval widened(Interval sampling) {
        Interval model = range(PathEvent.MUST_FAIL, PathEvent.MAY_FAIL);
        if (pf() == 0) {
            return new Interval(0, Math.min(1, sampling.upper() + model.upper()));
        }
        return new Interval(
                sampling.lower() * (model.lower() / pf()) * (step.range().lower() / pf()),
                Math.min(
                        1,
                        sampling.upper()
                                * (model.upper() / pf())
                                * (step.range().upper() / pf())));
    }

    /** The half-width of a range over its middle; 0 for an empty one. */
    static double width(Interval range) {
        return range.upper() > 0 ? range.halfWidth() / range.middle() : 0;
    }
}
