package dev.tailbound.common.probability;

import dev.tailbound.common.kernel.SplitMix;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/** Sobol's points, moved off the faces of the unit cube. Coordinates beyond the sequence's own are pseudo-random. */
public final class QuasiRandom {
    private static final int MOST_COORDINATES = 1000;

    /** Half the spacing of the first 16,384 points. */
    private static final double OFFSET = 0.5 / (1 << 14);

    private final SobolSequenceGenerator sobol;
    private final int dimension;
    private int drawn;

    public QuasiRandom(int dimension) {
        this.dimension = dimension;
        sobol = new SobolSequenceGenerator(Math.min(dimension, MOST_COORDINATES));
    }

    public double[] next() {
        double[] point = sobol.nextVector();
        long stream = SplitMix.child(0, drawn++);
        return IntStream.range(0, dimension)
                .mapToDouble(k -> k < point.length ? (point[k] + OFFSET) % 1 : SplitMix.uniform(stream, k))
                .toArray();
    }
}
