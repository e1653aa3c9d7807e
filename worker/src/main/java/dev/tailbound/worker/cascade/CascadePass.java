package dev.tailbound.worker.cascade;

import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.sampling.ImportanceSampling;
import dev.tailbound.common.sampling.Population;
import dev.tailbound.common.surface.Points;
import dev.tailbound.worker.classification.ExactSums;
import dev.tailbound.worker.classification.Pass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Settles the points of some blocks of a population. A point goes on to the next stage for as long as the bounds on any limit state
 * hold zero.
 *
 * @param kept how many open points are listed
 * @param typical whether those are drawn by their weights, and are not simply the heaviest
 */
public record CascadePass(
        Cascade cascade, ImportanceSampling population, long firstBlock, long blocks, int kept, boolean typical)
        implements Pass<CascadeSums> {
    /** About this share of the points goes on from each stage. */
    private static final double PASSED_ON = 0.2;

    @Override
    public double blockCost() {
        double cost = population.cost() + cascade.entryCost();
        double share = 1;
        for (int stage = 0; stage < cascade.stages(); stage++, share *= PASSED_ON) {
            cost += share * cascade.bounds().cost(stage);
        }
        return cost * cascade.blockSize();
    }

    @Override
    public CascadeSums merge(CascadeSums left, CascadeSums right) {
        return left.plus(right, kept);
    }

    /** A point that the pass has listed, in standard normal space. */
    public double[] point(CascadeSums.Drawn drawn) {
        Points points = new Points(population.dimension(), cascade.blockSize());
        population.source().draw(drawn.number() / cascade.blockSize(), 0, cascade.blockSize(), points);
        return points.point((int) (drawn.number() % cascade.blockSize()));
    }

    @Override
    public CascadeSums run(long from, long to) {
        Work work = new Work();
        for (long block = firstBlock + from; block < firstBlock + to; block++) {
            work.settle(block);
        }
        return new CascadeSums(
                (to - from) * cascade.blockSize(),
                work.sums,
                work.settled,
                CascadeSums.first(work.open.stream(), kept),
                work.heaviest,
                work.undefined);
    }

    /** The arrays and the sums of one task. */
    private final class Work {
        private final int size = cascade.blockSize();
        private final int limitStates = cascade.limitStates().size();
        private final Population.Source source = population.source();
        private final Points points = new Points(population.dimension(), size);
        private final CascadeEvaluator evaluator = new CascadeEvaluator(cascade, size);
        private final ExactSums sums = ExactSums.zeros(CascadeSums.count(limitStates));
        private final long[] settled = new long[cascade.stages()];
        private final PointState[][] states = new PointState[size][limitStates];
        private final boolean[] defined = new boolean[size];
        private final int[] waiting = new int[size];
        private List<CascadeSums.Drawn> open = new ArrayList<>();
        private List<CascadeSums.Drawn> heaviest = List.of();
        private List<CascadeSums.Drawn> undefined = List.of();

        void settle(long block) {
            source.draw(block, 0, size, points);
            evaluator.enter(points);
            // A point beyond the reach of the sampler is left out, and has no weight to speak of.
            settled[0] += size - points.size;
            int count = 0;
            for (int i = 0; i < points.size; i++) {
                Arrays.fill(states[i], PointState.LIKELY_FAILED);
                defined[i] = false;
                waiting[count] = i;
                count += evaluator.isPossible(i) ? 1 : 0;
            }
            for (int stage = 0; stage < settled.length && count > 0; stage++) {
                int own = stage;
                evaluator.solve(stage, waiting, count, point -> judge(point, own));
                int left = 0;
                for (int k = 0; k < count; k++) {
                    waiting[left] = waiting[k];
                    left += isOpen(states[waiting[k]]) ? 1 : 0;
                }
                count = left;
            }
            for (int i = 0; i < points.size; i++) {
                count(i, block * size + i);
            }
            open = open.size() > 2 * kept ? new ArrayList<>(CascadeSums.first(open.stream(), kept)) : open;
        }

        private void judge(int point, int stage) {
            for (int k = 0; k < limitStates; k++) {
                if (states[point][k].isOpen()) {
                    double middle = evaluator.middle(k);
                    states[point][k] = PointState.of(evaluator.enclose(k), middle);
                    if (k == 0) {
                        defined[point] = !Double.isNaN(middle);
                        settled[stage] += states[point][0].isOpen() ? 0 : 1;
                    }
                }
            }
        }

        private boolean isOpen(PointState[] own) {
            for (PointState state : own) {
                if (state.isOpen()) {
                    return true;
                }
            }
            return false;
        }

        private void count(int i, long number) {
            double weight = points.weight[i];
            for (int k = 0; k < limitStates; k++) {
                if (states[i][k] != PointState.SAFE) {
                    sums.add(CascadeSums.position(k, states[i][k]), weight);
                    sums.add(CascadeSums.position(k, states[i][k]) + 1, weight * weight);
                }
            }
            if (!defined[i]) {
                sums.add(CascadeSums.count(limitStates) - 1, weight);
                undefined = heavier(undefined, i, number);
            } else if (states[i][0] != PointState.SAFE) {
                heaviest = heavier(heaviest, i, number);
                if (states[i][0].isOpen()) {
                    double priority = typical ? weight / SplitMix.uniform(population.key(), number) : weight;
                    open.add(new CascadeSums.Drawn(number, weight, priority, List.of(states[i])));
                }
            }
        }

        private List<CascadeSums.Drawn> heavier(List<CascadeSums.Drawn> known, int i, long number) {
            double weight = points.weight[i];
            return known.isEmpty() || weight > known.get(0).weight()
                    ? List.of(new CascadeSums.Drawn(number, weight, weight, List.of(states[i])))
                    : known;
        }
    }
}
