package dev.tailbound.worker.lifetime;

import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.common.sampling.Population;
import dev.tailbound.common.surface.Points;
import dev.tailbound.worker.classification.Candidate;
import dev.tailbound.worker.classification.ExactSums;
import dev.tailbound.worker.classification.Pass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * Estimates the part of a first-passage probability that belongs to one kind of anchor.
 *
 * <p>A path that fails at N of its n instants is met N times by drawing a failing instant and then a path through it, so
 *
 * <pre>P(some instant fails) = n E[1{a random instant fails} / N].</pre>
 *
 * The instant comes from an importance density in few dimensions, whatever the span, and only one that fails needs a path.
 * For pulses n is their expected number (Mecke's formula). The two ends take the paths that fail there, with no N.
 *
 * @param population of instants; its points must be independent
 * @param steps of the grid in the span
 * @param periods the rising ends of the periods in which first passages are counted, the last being the span
 * @param roulette an anchor whose importance weight is below this gets a path only with that weight over this as its chance, and
 *     then has this weight
 * @param first with {@code end}, the range of blocks
 */
public record PathPass(
        InstantLimitState state,
        Anchor anchor,
        Population population,
        long key,
        int steps,
        double[] periods,
        Keep keep,
        double roulette,
        long first,
        long end)
        implements Pass<PathSums> {
    public static final int BLOCK = 128;

    /** The probability beyond this is 4e-11 for each coordinate. */
    private static final double REMOTE = 6.5;

    /** Which points a pass brings back. A {@link Candidate}'s doubt is its weight in that set. */
    public enum Keep {
        NOTHING(0),
        /** The anchors that may fail. */
        FAILURES(1 << 14),
        /** For the paths whose fate a surrogate is least sure of, the point of its chart that would settle it. */
        DOUBTS(128);

        private final int most;

        Keep(int most) {
            this.most = most;
        }
    }

    @Override
    public long blocks() {
        return end - first;
    }

    @Override
    public double blockCost() {
        double pulses = state.time().processes().stream()
                .mapToDouble(process -> process.rate() * state.time().span())
                .sum();
        return BLOCK * (anchor.kind() == Anchor.Kind.NONE ? 1 : 0.2) * (steps + 3 * pulses) * state.cost();
    }

    @Override
    public PathSums run(long from, long to) {
        Walker walker = new Walker();
        ExactSums sums = ExactSums.zeros(PathSums.passage(periods.length, 1));
        for (long block = first + from; block < first + to; block++) {
            double[] own = walker.block(block);
            for (int k = 0; k < own.length; k++) {
                sums.add(k, own[k]);
            }
        }
        return new PathSums((to - from) * BLOCK, walker.evaluations, sums, walker.kept);
    }

    @Override
    public PathSums merge(PathSums left, PathSums right) {
        return left.plus(right, keep.most);
    }

    /** The work arrays of one thread. */
    private final class Walker {
        private final Population.Source source = population.source();
        private final Points points = new Points(population.dimension(), BLOCK);
        private final Instants anchors = new Instants(state, BLOCK);
        private final SamplePath path = new SamplePath(state.time(), steps);
        private final PathReader reader = new PathReader(state);
        private List<Candidate> kept = new ArrayList<>();
        private long evaluations;

        double[] block(long block) {
            double[] sums = new double[PathSums.passage(periods.length, 1)];
            source.draw(block, 0, BLOCK, points);
            anchors.evaluate(points.u, anchor, points.size);
            evaluations += points.size;
            for (int i = 0; i < points.size; i++) {
                if (anchor.kind() != Anchor.Kind.NONE && anchors.least[i] > 0) {
                    continue;
                }
                long stream = SplitMix.child(SplitMix.child(key, block), i);
                if (points.weight[i] >= roulette * SplitMix.uniform(stream, 2)) {
                    path.draw(stream, anchor, anchors, i);
                    reader.read(path, anchors, i, !points.within(i, REMOTE));
                    evaluations += path.size;
                    count(i, SplitMix.uniform(stream, 1), sums);
                }
            }
            kept = new ArrayList<>(kept.stream().sorted().limit(keep.most).toList());
            return sums;
        }

        private double share() {
            double inner = reader.atStart || reader.atEnd ? 0 : 1.0 / Math.max(1, reader.inner);
            return switch (anchor.kind()) {
                case START -> 1;
                case END -> reader.atStart ? 0 : 1;
                case GRID -> steps * (anchor.to() - anchor.from()) * inner;
                case PULSE ->
                    state.time().processes().get(anchor.process()).rate()
                            * state.time().span()
                            * inner;
                case NONE -> reader.events[PathEvent.MAY_FAIL.index()];
            };
        }

        private void count(int i, double chance, double[] sums) {
            double weight = Math.max(points.weight[i], roulette) * share();
            if (weight == 0) {
                return;
            }
            sums[PathSums.LOG_WEIGHT] += weight * FastMath.log(points.weight[i]);
            double[] events = reader.events;
            double missed = anchor.kind() == Anchor.Kind.GRID
                    ? 1 / reader.duration(anchors, i, state.time().span() / steps) - 1
                    : 0;
            events[PathEvent.FAILS_BETWEEN_STEPS.index()] = missed * events[PathEvent.FAILS.index()];
            for (int a = 0; a < events.length; a++) {
                sums[a] += weight * events[a];
                for (int b = 0; b < events.length; b++) {
                    sums[PathSums.product(a, b)] += weight * events[a] * weight * events[b];
                }
            }
            if (!Double.isNaN(reader.firstPassage)) {
                int found = Arrays.binarySearch(periods, reader.firstPassage);
                int period = Math.min(periods.length - 1, found >= 0 ? found : -found - 1);
                sums[PathSums.passage(period, 1)] += weight;
                sums[PathSums.passage(period, 2)] += weight * weight;
            }
            if (keep == Keep.FAILURES) {
                kept.add(new Candidate(points.point(i), weight * (1 + missed) / chance, weight * (1 + missed)));
            } else if (keep == Keep.DOUBTS && Double.isFinite(reader.score)) {
                // Where nothing is in doubt, the paths nearest to the limit state are still the ones to check.
                double score = Math.abs(reader.score);
                double doubt = weight * Math.max(StandardNormal.cdf(-score), 1e-9 / (1 + score * score));
                kept.add(new Candidate(reader.weakest, doubt / chance, doubt));
            }
        }
    }
}
