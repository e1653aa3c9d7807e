package dev.tailbound.common.sampling;

import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.ResponseSurface;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One run of subset simulation that chooses its own levels, on the way down to where a surface is at most zero.
 *
 * @param failures the points that it found there; none if it stalled on a plateau or ran out of probability
 * @param probability a rough value of that set's probability; if it was not reached, a rough upper bound
 * @param subsetSimulation repeats the run with the same levels
 */
public record SubsetPilot(Points failures, double probability, SubsetSimulation subsetSimulation) {
    private static final double KEPT = 0.2;
    private static final double NEGLIGIBLE = 1e-15;

    /** Runs with {@code size} points on each level. */
    public static SubsetPilot of(ResponseSurface surface, int dimension, int size, long key) {
        MarkovChains chains = new MarkovChains(surface, dimension, size);
        Points points = new Points(dimension, size);
        chains.start(points, SplitMix.child(key, -1), size);
        List<Double> levels = new ArrayList<>();
        List<Double> steps = new ArrayList<>();
        double probability = 1;
        double step = 0.8;
        while (true) {
            double level = probability < NEGLIGIBLE ? 0 : nextLevel(points);
            levels.add(level);
            points.keepUpTo(level);
            probability *= points.size > 0 ? (double) points.size / size : Math.min(1, 100.0 / size);
            if (level == 0) {
                SubsetSimulation subsetSimulation = new SubsetSimulation(
                        dimension, SplitMix.child(key, -2), size, surface, array(levels), array(steps));
                return new SubsetPilot(points, probability, subsetSimulation);
            }
            step = chains.regrow(points, size, level, step, true, SplitMix.child(key, levels.size()));
            steps.add(step);
        }
    }

    /** The quantile, or the highest value below it where a plateau holds it and all above. Zero ends the descent. */
    private static double nextLevel(Points points) {
        double[] values = Arrays.copyOf(points.mean, points.size);
        Arrays.sort(values);
        int index = (int) (KEPT * values.length);
        double plateau = values[(int) (0.9 * values.length)];
        while (index >= 0 && values[index] == plateau) {
            index--;
        }
        return index < 0 ? 0 : Math.max(0, values[index]);
    }

    private static double[] array(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
