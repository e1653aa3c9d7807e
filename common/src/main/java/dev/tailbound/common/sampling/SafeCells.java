package dev.tailbound.common.sampling;

import dev.tailbound.common.kernel.Kernels;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.ResponseSurface;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A grid of equally likely cells, with a mark on each that is not certainly safe throughout. A point's cell follows
 * from its uniform numbers, so a point in a safe cell costs no quantile and no prediction.
 *
 * @param bits each coordinate has 2^bits slices
 * @param open one bit for each cell
 */
public record SafeCells(int bits, long[] open, double openShare) {
    private static final int MOST_BITS = 18;

    /** With fewer, the unbounded outer slices hold too much of the population. */
    private static final int LEAST_BITS = 4;

    /** The cells in which {@code surface} is certainly above {@code level}; null if that would not pay. */
    public static @Nullable SafeCells of(ResponseSurface surface, double level, int dimension, long points) {
        double[] curvature = surface.curvature();
        int budget = Long.SIZE - Long.numberOfLeadingZeros(points / 1000);
        int bits = Math.min(MOST_BITS, budget) / dimension;
        if (curvature == null || bits < LEAST_BITS) {
            return null;
        }
        int slices = 1 << bits;
        double[] edges = edges(slices);
        double[] least = cornerMargins(surface, dimension, bits, edges);
        // One coordinate at a time, each corner takes the least of itself and its neighbour above.
        for (int k = 0; k < dimension; k++) {
            int stride = 1 << (k * bits);
            for (int cell = 0; cell < least.length; cell++) {
                int slice = (cell >> (k * bits)) & (slices - 1);
                double width = edges[slice + 1] - edges[slice];
                least[cell] = slice == 0 || slice == slices - 1
                        ? Double.NEGATIVE_INFINITY
                        : Math.min(least[cell], least[cell + stride]) - curvature[k] * width * width / 8;
            }
        }
        long[] open = new long[(least.length + 63) / 64];
        int count = 0;
        for (int cell = 0; cell < least.length; cell++) {
            if (!(least[cell] > level)) {
                open[cell >> 6] |= 1L << cell;
                count++;
            }
        }
        return 10L * count > 9L * least.length ? null : new SafeCells(bits, open, (double) count / least.length);
    }

    /** The edges of the slices. The two at infinity, which are never used, stand at the median. */
    private static double[] edges(int slices) {
        double[] p = new double[slices + Kernels.PADDING];
        Arrays.setAll(p, i -> i == 0 || i >= slices ? 0.5 : (double) i / slices);
        double[] edges = new double[p.length];
        Kernels.get().quantiles(p, edges, slices + 1);
        return edges;
    }

    /** The mean less a little over {@link ResponseSurface#CERTAIN} deviations, for round-off, at each cell's lowest corner. */
    private static double[] cornerMargins(ResponseSurface surface, int dimension, int bits, double[] edges) {
        double[] margins = new double[1 << (bits * dimension)];
        Points corners = new Points(dimension, Population.BLOCK);
        ResponseSurface.Evaluator evaluator = surface.evaluator();
        for (int first = 0; first < margins.length; first += Population.BLOCK) {
            corners.size = Math.min(Population.BLOCK, margins.length - first);
            for (int k = 0; k < dimension; k++) {
                for (int i = 0; i < corners.size; i++) {
                    corners.u[k][i] = edges[((first + i) >> (k * bits)) & ((1 << bits) - 1)];
                }
            }
            evaluator.evaluate(corners);
            for (int i = 0; i < corners.size; i++) {
                margins[first + i] =
                        corners.mean[i] - 1.05 * ResponseSurface.CERTAIN * Math.sqrt(corners.variance[i]) - 1e-9;
            }
        }
        return margins;
    }

    /** The cells that are safe here and in {@code other}, which is on the same grid. */
    public SafeCells and(SafeCells other) {
        long[] either = new long[open.length];
        Arrays.setAll(either, i -> open[i] | other.open[i]);
        return new SafeCells(
                bits,
                either,
                Arrays.stream(either).map(Long::bitCount).average().orElse(0) / 64);
    }

    /** Moves the points in open cells to the front, in their order, and returns their number. */
    int keepOpen(double[][] uniforms, int count, long[] cells, int[] places) {
        Arrays.fill(cells, 0, count, 0);
        for (int k = uniforms.length - 1; k >= 0; k--) {
            Kernels.get().appendDigits(uniforms[k], bits, cells, count);
        }
        int kept = 0;
        for (int i = 0; i < count; i++) {
            int cell = (int) cells[i];
            places[kept] = i;
            kept += (int) (open[cell >> 6] >>> cell) & 1;
        }
        for (double[] p : uniforms) {
            for (int i = 0; i < kept; i++) {
                p[i] = p[places[i]];
            }
        }
        return kept;
    }
}
