package dev.tailbound.worker.cascade;

import dev.tailbound.common.surface.Side;
import dev.tailbound.worker.classification.ExactSums;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a pass found.
 *
 * @param sums for each limit state and each {@link PointState}, the weights and then their squares
 * @param settled the number of points that each stage settled
 * @param open those of the points that no stage settled which have the highest priority, in its order
 * @param heaviest the point with the largest weight among those that may fail, if there is any
 * @param undefined of the points at which a material is impossible or the limit state has no value, the heaviest
 */
public record CascadeSums(
        long size,
        ExactSums sums,
        long[] settled,
        List<CascadeSums.Drawn> open,
        List<CascadeSums.Drawn> heaviest,
        List<CascadeSums.Drawn> undefined) {
    private static final List<PointState> STATES = List.of(PointState.values());
    private static final Comparator<Drawn> ORDER =
            Comparator.comparingDouble((Drawn point) -> -point.priority).thenComparingLong(Drawn::number);

    /** One point of the population, with its state for each limit state. */
    public record Drawn(long number, double weight, double priority, List<PointState> states) {}

    static int position(int limitState, PointState state) {
        return 2 * (limitState * STATES.size() + STATES.indexOf(state));
    }

    /** The last sum is that of the weights of the points without a value. */
    static int count(int limitStates) {
        return position(limitStates, PointState.SAFE) + 1;
    }

    static List<Drawn> first(Stream<Drawn> points, int count) {
        return points.sorted(ORDER).limit(count).toList();
    }

    /** The sum of the weights, or of their squares, of the points that fail on one side of a limit state's bounds. */
    public double sum(int limitState, Side side, boolean squared) {
        return STATES.stream()
                .filter(state -> state.fails(side))
                .mapToDouble(state -> sums.get(position(limitState, state) + (squared ? 1 : 0)))
                .sum();
    }

    public double undefinedWeight(int limitStates) {
        return sums.get(count(limitStates) - 1);
    }

    public CascadeSums plus(CascadeSums other, int kept) {
        long[] both = new long[settled.length];
        Arrays.setAll(both, stage -> settled[stage] + other.settled[stage]);
        return new CascadeSums(
                size + other.size,
                sums.plus(other.sums),
                both,
                joined(open, other.open, kept),
                joined(heaviest, other.heaviest, 1),
                joined(undefined, other.undefined, 1));
    }

    private static List<Drawn> joined(List<Drawn> a, List<Drawn> b, int count) {
        return first(Stream.concat(a.stream(), b.stream()), count);
    }
}
