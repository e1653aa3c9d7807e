package dev.tailbound.driver.method.learning;

import dev.tailbound.driver.method.sampling.Count;
import dev.tailbound.worker.pass.Candidate;
import dev.tailbound.worker.pass.Shortlist;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Stops when every unsolved point of the population is two deviations from each contour (Echard et al. 2011). */
public record SignStop(double cov) implements StoppingRule {
    private static final double SURE = 2;

    /** The rule is about the population, so a sample only says when that is worth classifying. */
    @Override
    public OptionalInt unsettled(Count sample, List<Observation> observations, double caution) {
        return ErrorStop.usual(cov).unsettled(sample, observations, 1);
    }

    @Override
    public OptionalInt unconfirmed(Count population, List<List<Candidate>> candidates) {
        return IntStream.range(0, candidates.size())
                .filter(c -> candidates.get(c).stream().anyMatch(candidate -> -candidate.priority() < SURE))
                .findFirst();
    }

    @Override
    public Shortlist.Ranking ranking(Shortlist.Ranking usual) {
        return Shortlist.Ranking.U;
    }

    @Override
    public String distance(Count count) {
        return "some points are still within two standard deviations of the limit state";
    }
}
