package dev.tailbound.worker.cascade;

import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.kernel.Kernels;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.sampling.Population;
import dev.tailbound.common.surface.ResponseSurface;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A study's limit states on nested reduced bases.
 *
 * @param limitStates the whole one and then its modes; their slots are the variables and then the structure's outputs
 * @param outputs how many outputs the structure has
 */
public record Cascade(JointDistribution inputs, ReducedBounds bounds, List<Formula> limitStates, int outputs) {
    /** A block of points holds about this many numbers at most, so that it stays in the cache. */
    private static final int BLOCK_NUMBERS = 1 << 17;

    public int stages() {
        return bounds.stages().length;
    }

    /** The number of points that are evaluated together. */
    public int blockSize() {
        return Math.max(
                Kernels.TILE,
                Math.min(
                        Population.BLOCK,
                        Integer.highestOneBit(BLOCK_NUMBERS / inputs.names().size())));
    }

    /** Rough nanoseconds to find the factors of one point. */
    public double entryCost() {
        return inputs.cost() + 4.0 * bounds.layout().terms();
    }

    /** The last stage at which a point costs at most so many nanoseconds, or else the first. */
    public int stageWithin(double cost) {
        return IntStream.range(0, stages())
                .filter(stage -> bounds.cost(stage) <= cost)
                .max()
                .orElse(0);
    }

    /** The bounds on the whole limit state at one point, by the whole basis. */
    public Interval at(double[] variables) {
        Interval[] found = {new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)};
        CascadeEvaluator evaluator = new CascadeEvaluator(this, 1);
        evaluator.enterPhysical(List.of(variables));
        evaluator.solve(
                stages() - 1, new int[1], evaluator.isPossible(0) ? 1 : 0, point -> found[0] = evaluator.enclose(0));
        return found[0];
    }

    /** One limit state at the middle of the outputs' bounds, at each of some physical points; NaN where it has no value. */
    public double[] middles(int limitState, int stage, int count, IntFunction<double[]> points) {
        int size = Math.min(count, blockSize());
        CascadeEvaluator evaluator = new CascadeEvaluator(this, size);
        double[] values = new double[count];
        for (int first = 0; first < count; first += size) {
            evaluator.enterPhysical(IntStream.range(first, Math.min(count, first + size))
                    .mapToObj(points)
                    .toList());
            evaluator.middles(limitState, stage, values, first);
        }
        return values;
    }

    /** The same as a surface of standard normal space. It guides the search for failures, and settles nothing. */
    public ResponseSurface surface(int limitState, int stage) {
        return new Middle(this, limitState, stage);
    }

    /** A point without a value is far from failure to a search. */
    record Middle(Cascade cascade, int limitState, int stage) implements ResponseSurface {
        private static final double FAR = 1e100;

        @Override
        public double cost() {
            return cascade.entryCost() + cascade.bounds.cost(stage);
        }

        @Override
        public Evaluator evaluator(double... levels) {
            CascadeEvaluator[] kept = {new CascadeEvaluator(cascade, 1)};
            return points -> {
                kept[0] = kept[0].capacity < points.size ? new CascadeEvaluator(cascade, points.mean.length) : kept[0];
                kept[0].enter(points);
                kept[0].middles(limitState, stage, points.mean, 0);
                for (int i = 0; i < points.size; i++) {
                    points.mean[i] = Double.isNaN(points.mean[i]) ? FAR : Math.max(-FAR, Math.min(FAR, points.mean[i]));
                }
                Arrays.fill(points.variance, 0, points.size, 0);
            };
        }
    }
}
