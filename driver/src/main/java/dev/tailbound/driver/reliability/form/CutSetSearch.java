package dev.tailbound.driver.reliability.form;

import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.common.surface.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The search for the design points of one cut set. Making one runs its first search, from the origin. */
interface CutSetSearch {
    /**
     * How much a search may spend.
     *
     * @param cheap whether evaluations cost next to nothing, so that many starts are worth while
     * @param curved whether to measure curvatures, without which a saddle goes unseen
     * @param alone whether the cut set is the whole limit state
     */
    record Effort(int dimension, boolean cheap, boolean curved, boolean alone, long key) {
        private static final int MOST_AXES = 250;

        /** Points on a sphere: on the axes, and in random directions. Every cut set uses the same ones. */
        List<double[]> probes(double radius) {
            List<double[]> directions = new ArrayList<>();
            for (int k = 0; k < Math.min(2 * dimension, MOST_AXES); k++) {
                double[] axis = new double[dimension];
                axis[k / 2] = k % 2 == 0 ? 1 : -1;
                directions.add(axis);
            }
            for (int i = 0; dimension > 1 && i < (cheap ? 64 : 6); i++) {
                long stream = SplitMix.child(key, i);
                directions.add(IntStream.range(0, dimension)
                        .mapToDouble(k -> StandardNormal.quantile(SplitMix.uniform(stream, k)))
                        .toArray());
            }
            return directions.stream()
                    .map(direction -> Vectors.scaled(direction, radius / Vectors.norm(direction)))
                    .toList();
        }
    }

    /** Probes a sphere, and searches again from where the design points found so far explain least. */
    void probe(double radius);

    boolean failsAtOrigin();

    /** The design points that matter, the nearest first. */
    List<LocalFailure> found();

    /** Where a search failed, if that is on the limit state and nearer than every design point, or there is none. */
    Optional<DesignPoint> unresolved();

    /** Whether it is known to fail somewhere within this distance, with or without a design point there. */
    boolean failsWithin(double radius);

    /** Whether it has no design point because the search left the reach of every sampler, still safe. */
    boolean isRemote();

    /** Whether the limit state leaves its second-order shape beside the nearest design point, by enough to matter. */
    boolean misfits();
}
