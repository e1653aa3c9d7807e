package dev.tailbound.driver.reliability.active;

import dev.tailbound.driver.reliability.simulation.SampleEstimate;
import dev.tailbound.driver.reliability.simulation.SequentialSampler;
import dev.tailbound.worker.classification.Candidate;
import dev.tailbound.worker.classification.LearningFunction;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Says when a surrogate is good enough, and how large a population it then deserves. */
public interface StoppingRule {
    /**
     * Judges the small sample that is classified at every step.
     *
     * @param caution at least 1: the factor by which to be stricter, after a whole population has disagreed
     * @return the contour that most needs another solve, if any does
     */
    OptionalInt unsettled(SampleEstimate sample, List<Observation> observations, double caution);

    /** The same for the whole population, with those of its candidates that are not yet solved. */
    OptionalInt unconfirmed(SampleEstimate population, List<List<Candidate>> candidates);

    /** The coefficient of variation that the population must reach. */
    double cov();

    /** How the whole population's candidates are ranked, given the ranking of the learning rule. */
    default LearningFunction learningFunction(LearningFunction usual) {
        return usual;
    }

    /** A population that needs no more solves, with the surrogate's error as this rule knows it. */
    default SampleEstimate confirmed(SampleEstimate population) {
        return population;
    }

    /** Why a population that needs no more solves still misses the target, or null if it does not. */
    default @Nullable String shortfall(SampleEstimate population) {
        return SequentialSampler.shortfall(population, cov(), "max_population");
    }

    /** How far from the target a count is, to end the sentence that says why the method stopped. */
    String distance(SampleEstimate count);
}
