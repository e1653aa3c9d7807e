package dev.tailbound.driver.reliability.active;

import dev.tailbound.driver.reliability.simulation.SampleEstimate;
import dev.tailbound.worker.classification.Candidate;
import dev.tailbound.worker.classification.LearningFunction;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Stops when every unsolved point of the population is two deviations from each contour (Echard et al. 2011). */
public record SignStop(double cov) implements StoppingRule {
    private static final double SURE = 2;

    /** The rule is about the population, so a sample only says when that is worth classifying. */
    @Override
    public OptionalInt unsettled(SampleEstimate sample, List<Observation> observations, double caution) {
        return ErrorStop.usual(cov).unsettled(sample, observations, 1);
    }

    @Override
    public OptionalInt unconfirmed(SampleEstimate population, List<List<Candidate>> candidates) {
        return IntStream.range(0, candidates.size())
                .filter(c -> candidates.get(c).stream().anyMatch(candidate -> -candidate.priority() < SURE))
                .findFirst();
    }

    @Override
    public LearningFunction learningFunction(LearningFunction usual) {
        return LearningFunction.U;
    }

    @Override
    public String distance(SampleEstimate count) {
        return "some points are still within two standard deviations of the limit state";
    }
}
