package dev.tailbound.worker.classification;

import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Φ(-x) from a table, within 0.1 % for x from 0 to 8, and zero beyond. */
final class NormalTail {
    private static final int STEPS = 128;
    private static final int END = 8;
    private static final double[] TABLE = IntStream.rangeClosed(0, END * STEPS)
            .mapToDouble(i -> (float) NormalDistribution.of(0, 1).survivalProbability((double) i / STEPS))
            .toArray();

    private NormalTail() {}

    static double beyond(double x) {
        if (!(x < END)) {
            return 0;
        }
        int i = (int) (x * STEPS);
        return TABLE[i] + (x * STEPS - i) * (TABLE[i + 1] - TABLE[i]);
    }
}
