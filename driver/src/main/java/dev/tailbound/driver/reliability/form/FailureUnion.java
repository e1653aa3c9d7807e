package dev.tailbound.driver.reliability.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The union of some cut sets' failure domains, and of any half-spaces.
 *
 * @param parts for each cut set its design points, the nearest first
 */
record FailureUnion(List<List<LocalFailure>> parts) {
    private record Event(double probability, double[] alpha) {}

    /** A design point whose probability is below this share of the likeliest one's is not listed. */
    private static final double NEGLIGIBLE = 1e-3;

    static FailureUnion of(List<CutSetSearch> cutSets, List<double[]> halfSpaces) {
        return new FailureUnion(Stream.concat(
                        cutSets.stream().map(CutSetSearch::found),
                        halfSpaces.stream().map(u -> List.of(LocalFailure.flat(u))))
                .filter(part -> !part.isEmpty())
                .toList());
    }

    /** The design points that matter, the likeliest first. */
    List<LocalFailure> significant() {
        ToDoubleFunction<LocalFailure> likelihood =
                failure -> parts.size() > 1 && failure.beta() < 0 ? 1 - failure.firstOrder() : failure.firstOrder();
        List<LocalFailure> all = parts.stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(likelihood).reversed())
                .toList();
        return all.stream()
                .filter(failure ->
                        likelihood.applyAsDouble(failure) >= NEGLIGIBLE * likelihood.applyAsDouble(all.get(0)))
                .toList();
    }

    double firstOrder() {
        return probability(LocalFailure::firstOrder);
    }

    /** NaN where the formula is not valid at a design point that matters. */
    double secondOrder(ToDoubleFunction<Curvatures> formula) {
        List<LocalFailure> significant = significant();
        return probability(failure -> {
            double own = failure.secondOrder(formula);
            return Double.isNaN(own) && !significant.contains(failure) ? failure.firstOrder() : own;
        });
    }

    boolean holds(double[] u) {
        return parts.stream().flatMap(List::stream).anyMatch(failure -> failure.holds(u));
    }

    /** {@code beyond} is a design point's probability of the side away from the origin. */
    private double probability(ToDoubleFunction<LocalFailure> beyond) {
        List<Event> events = new ArrayList<>();
        for (List<LocalFailure> part : parts) {
            List<Event> own = part.stream()
                    .map(failure -> new Event(beyond.applyAsDouble(failure), failure.alpha()))
                    .toList();
            // Where the origin fails, it is the safe side that is a union.
            events.addAll(
                    part.get(0).beta() < 0
                            ? List.of(new Event(1 - union(own), part.get(0).alpha()))
                            : own);
        }
        if (parts.size() > 1) {
            events.sort(Comparator.comparingDouble(event -> -event.probability()));
        }
        return union(events);
    }

    private static double union(List<Event> events) {
        double[] probabilities = events.stream().mapToDouble(Event::probability).toArray();
        return Arrays.stream(probabilities).anyMatch(Double::isNaN)
                ? Double.NaN
                : SeriesSystem.union(
                        probabilities, events.stream().map(Event::alpha).toList());
    }
}
