package dev.tailbound.driver.reliability.response;

import dev.tailbound.driver.reliability.active.ErrorStop;
import dev.tailbound.driver.reliability.active.Observation;
import dev.tailbound.driver.reliability.active.StoppingRule;
import dev.tailbound.driver.reliability.simulation.SampleEstimate;
import dev.tailbound.worker.classification.Candidate;
import java.util.List;
import java.util.OptionalInt;

/**
 * The stop for one or two variables, where the surrogate's own variance is reliable and the {@link ErrorStop} usually decides.
 * A long or kinked contour takes hundreds of solves to meet that, although its errors cancel. So the rule also stops once a
 * long {@link ModelCheck} has measured a small error in Pf. The interval keeps the surrogate's whole band.
 */
record LongContourStop(ModelCheck check, ErrorStop usual) implements StoppingRule {
    private static final int LEAST_CHECKS = 40;

    /** The most that may be misclassified either way, and the greatest measured error, as shares of Pf. */
    private static final double VAGUEST = 0.025;

    private static final double LIMIT = 0.015;

    @Override
    public OptionalInt unsettled(SampleEstimate sample, List<Observation> observations, double caution) {
        return isMeasured(sample, caution) ? OptionalInt.empty() : usual.unsettled(sample, observations, caution);
    }

    @Override
    public OptionalInt unconfirmed(SampleEstimate population, List<List<Candidate>> candidates) {
        return isMeasured(population, CheckedStop.POPULATION_CAUTION)
                ? OptionalInt.empty()
                : usual.unconfirmed(population, candidates);
    }

    private boolean isMeasured(SampleEstimate count, double caution) {
        double share = caution * CheckedStop.misclassified(count);
        return check.count() >= LEAST_CHECKS && share <= VAGUEST && check.error(share) <= LIMIT;
    }

    @Override
    public double cov() {
        return usual.cov();
    }

    @Override
    public String distance(SampleEstimate count) {
        return usual.distance(count);
    }
}
