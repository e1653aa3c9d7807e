package dev.tailbound.worker.classification;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a classification found. Its size does not depend on the population's.
 *
 * @param size how many points were classified
 * @param evaluations how many points a surface was evaluated at, or for a guided population the guide
 * @param sums for each contour the sums of {@link Sum}, then the first two moments of each coordinate over the first
 *     contour's failures
 * @param candidates for each contour, the best first
 * @param nearest the first contour's failure nearest to the origin, if any
 */
public record FailureSums(
        long size, long evaluations, ExactSums sums, List<List<Candidate>> candidates, List<Candidate> nearest) {
    /** Sums of weights over the points of a population. */
    public enum Sum {
        /** Predicted to fail. */
        FAILED,
        /** The same, squared for each independent sample. */
        SQUARED,
        /** Predicted to fail, by less than two deviations. */
        BARELY_FAILED,
        /** Predicted to be safe, by less than two deviations. */
        BARELY_SAFE,
        /** Predicted to fail, each times the probability that it is safe. */
        WRONGLY_FAILED,
        /** Predicted to be safe, each times the probability that it fails. */
        WRONGLY_SAFE
    }

    static final int SUMS = Sum.values().length;

    /** A sum over the population's size: a probability. */
    public double share(int contour, Sum sum) {
        return sums.get(index(contour, sum)) / (double) size;
    }

    /** The mean of a coordinate's first or second power over the first contour's failures. */
    public double moment(int coordinate, int power) {
        return sums.get(SUMS * candidates.size() + 2 * coordinate + power - 1) / sums.get(0);
    }

    @SuppressWarnings("EnumOrdinal") // The sums never outlive the run.
    static int index(int contour, Sum sum) {
        return SUMS * contour + sum.ordinal();
    }

    FailureSums plus(FailureSums other, int selection) {
        List<List<Candidate>> best = new ArrayList<>();
        for (int c = 0; c < candidates.size(); c++) {
            best.add(best(candidates.get(c), other.candidates.get(c), selection));
        }
        return new FailureSums(
                size + other.size,
                evaluations + other.evaluations,
                sums.plus(other.sums),
                List.copyOf(best),
                best(nearest, other.nearest, 1));
    }

    private static List<Candidate> best(List<Candidate> some, List<Candidate> others, int count) {
        return Stream.concat(some.stream(), others.stream())
                .sorted()
                .limit(count)
                .toList();
    }
}
