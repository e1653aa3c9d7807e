package dev.tailbound.common.sampling;

import dev.tailbound.common.kernel.Kernels;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.ResponseSurface;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A grid of equally likely cells in standard normal space.
 *
 * @param bits each coordinate has 2^bits slices
 * @param edges those of the slices. The two at infinity, which are never used, stand at the median
 */
public record CellGrid(int dimension, int bits, double[] edges) {
    private static final int MOST_BITS = 18;

    /** With fewer, the unbounded outer slices hold too much of the population. */
    private static final int LEAST_BITS = 4;

    /** The grid for a population of so many points; null if none would pay. */
    public static @Nullable CellGrid of(int dimension, long points) {
        int budget = Long.SIZE - Long.numberOfLeadingZeros(points / 1000);
        int bits = Math.min(MOST_BITS, budget) / dimension;
        if (bits < LEAST_BITS) {
            return null;
        }
        int slices = 1 << bits;
        double[] p = new double[slices + Kernels.PADDING];
        Arrays.setAll(p, i -> i == 0 || i >= slices ? 0.5 : (double) i / slices);
        double[] edges = new double[p.length];
        Kernels.get().quantiles(p, edges, slices + 1);
        return new CellGrid(dimension, bits, edges);
    }

    public int cells() {
        return 1 << (bits * dimension);
    }

    public int slice(int cell, int coordinate) {
        return (cell >> (coordinate * bits)) & ((1 << bits) - 1);
    }

    /**
     * For each cell, a lower bound on {@code sign} times the mean, less {@link ResponseSurface#CERTAIN} deviations. It is minus
     * infinity in an unbounded cell. Null if the surface has no bound on its curvature.
     */
    public double @Nullable [] least(ResponseSurface surface, int sign) {
        double[] curvature = surface.curvature();
        if (curvature == null) {
            return null;
        }
        double[] least = cornerMargins(surface, sign);
        // One coordinate at a time, each corner takes the least of itself and its neighbour above.
        for (int k = 0; k < dimension; k++) {
            int stride = 1 << (k * bits);
            for (int cell = 0; cell < least.length; cell++) {
                int slice = slice(cell, k);
                double width = edges[slice + 1] - edges[slice];
                least[cell] = slice == 0 || slice == (1 << bits) - 1
                        ? Double.NEGATIVE_INFINITY
                        : Math.min(least[cell], least[cell + stride]) - curvature[k] * width * width / 8;
            }
        }
        return least;
    }

    /** The same at each cell's lowest corner, with a little more than those deviations for round-off. */
    private double[] cornerMargins(ResponseSurface surface, int sign) {
        double[] margins = new double[cells()];
        Points corners = new Points(dimension, Population.BLOCK);
        ResponseSurface.Evaluator evaluator = surface.evaluator();
        for (int first = 0; first < margins.length; first += Population.BLOCK) {
            corners.size = Math.min(Population.BLOCK, margins.length - first);
            for (int k = 0; k < dimension; k++) {
                for (int i = 0; i < corners.size; i++) {
                    corners.u[k][i] = edges[slice(first + i, k)];
                }
            }
            evaluator.evaluate(corners);
            for (int i = 0; i < corners.size; i++) {
                margins[first + i] =
                        sign * corners.mean[i] - 1.05 * ResponseSurface.CERTAIN * Math.sqrt(corners.variance[i]) - 1e-9;
            }
        }
        return margins;
    }
}
