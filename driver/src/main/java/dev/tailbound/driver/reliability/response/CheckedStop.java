package dev.tailbound.driver.reliability.response;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.driver.reliability.active.Observation;
import dev.tailbound.driver.reliability.active.StoppingRule;
import dev.tailbound.driver.reliability.simulation.FailureDomains;
import dev.tailbound.driver.reliability.simulation.ProbabilityEstimate;
import dev.tailbound.driver.reliability.simulation.SampleEstimate;
import dev.tailbound.worker.classification.Candidate;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;

/**
 * Stops when the surrogate's error in Pf, as a {@link ModelCheck} measures it, is about the sampling error. With many
 * variables a surrogate's errors largely cancel, so that comes long before its misclassified share falls to 1 %, and it
 * does not rest on the surrogate's own variance.
 */
record CheckedStop(ModelCheck check, double cov) implements StoppingRule {
    /** Beyond this share of Pf, misclassified either way, the errors are too large for a first-order check. */
    private static final double VAGUEST = 0.12;

    /** The population's share differs from the sample's by its own noise, which is no reason for another solve. */
    static final double POPULATION_CAUTION = 0.85;

    static double misclassified(SampleEstimate count) {
        ProbabilityEstimate probability = count.central();
        return probability.misclassified() == 0 ? 0 : probability.misclassified() / probability.pf();
    }

    private double vaguest() {
        return check.isCensored() ? limit() : VAGUEST;
    }

    private double limit() {
        return Math.min(0.04, 0.015 + 1.25 * cov);
    }

    @Override
    public OptionalInt unsettled(SampleEstimate sample, List<Observation> observations, double caution) {
        double share = caution * misclassified(sample);
        return share <= vaguest() && check.error(share) <= limit()
                ? OptionalInt.empty()
                : OptionalInt.of(FailureDomains.CENTRAL);
    }

    @Override
    public OptionalInt unconfirmed(SampleEstimate population, List<List<Candidate>> candidates) {
        return unsettled(population, List.of(), POPULATION_CAUTION);
    }

    /** The measured bound, or the misclassified share if that is more, replaces the band where it is narrower. */
    @Override
    public SampleEstimate confirmed(SampleEstimate population) {
        ProbabilityEstimate p = population.central();
        double share = misclassified(population);
        double error = p.pf() * Math.max(share, check.error(share));
        Interval surrogate = new Interval(
                Math.max(p.surrogate().lower(), p.pf() - error),
                Math.min(p.surrogate().upper(), p.pf() + error));
        return new SampleEstimate(
                population.domains(),
                population.population(),
                population.sums(),
                List.of(new ProbabilityEstimate(
                        p.pf(), p.standardError(), p.sampling(), p.misclassified(), surrogate)));
    }

    @Override
    public String distance(SampleEstimate count) {
        double share = misclassified(count);
        return check.count() == 0
                ? "the surrogate has not been checked on the model"
                : String.format(
                        Locale.ROOT,
                        "the surrogate's error, as fresh solves measure it, is up to %.3g %% of Pf, and the target is"
                                + " %.3g %%",
                        100 * Math.max(check.error(share), share > vaguest() ? share : 0),
                        100 * limit());
    }
}
