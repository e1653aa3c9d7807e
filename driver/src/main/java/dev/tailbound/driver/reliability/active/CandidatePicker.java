package dev.tailbound.driver.reliability.active;

import dev.tailbound.driver.reliability.simulation.SampleEstimate;
import dev.tailbound.worker.classification.Candidate;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Picks the next points to solve from a sample's candidates, leaving out those that are solved or in flight. */
record CandidatePicker(List<Observation> observations, SolvesInFlight flight, int batch) {
    /** A large design grows by at least one point in this many at a step, since a refit costs the cube of its size. */
    private static final int GROWTH = 30;

    /** How many points are picked in one round. */
    int roundSize() {
        return Math.max(batch, observations.size() / GROWTH);
    }

    /** A round of points on the {@code open} contour; none if no contour is open. */
    List<double[]> pick(FittedSurrogate fitted, SampleEstimate count, OptionalInt open) {
        return pick(fitted, count, open, roundSize());
    }

    List<double[]> pick(FittedSurrogate fitted, SampleEstimate count, OptionalInt open, int most) {
        if (open.isEmpty() || most == 0) {
            return List.of();
        }
        int contour = open.getAsInt();
        List<Candidate> candidates = fresh(count).get(contour);
        return candidates.isEmpty() ? List.of() : fitted.rule().pick(contour, candidates, most, flight.pending());
    }

    /** For each contour, the candidates that have not been solved. */
    List<List<Candidate>> fresh(SampleEstimate count) {
        Set<Double> solved = Stream.concat(observations.stream().map(Observation::u), flight.pending().stream())
                .map(u -> u[0])
                .collect(Collectors.toSet());
        return count.sums().candidates().stream()
                .map(list -> list.stream()
                        .filter(candidate -> !solved.contains(candidate.point()[0]))
                        .toList())
                .toList();
    }
}
