package dev.tailbound.common.sampling;

import dev.tailbound.common.kernel.Kernels;
import dev.tailbound.common.surface.ResponseSurface;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A grid of equally likely cells, with a mark on each that is not certainly safe throughout. A point's cell follows
 * from its uniform numbers, so a point in a safe cell costs no quantile and no prediction.
 *
 * @param bits each coordinate has 2^bits slices
 * @param open one bit for each cell
 */
public record SafeCells(int bits, long[] open, double openShare) {
    /** The cells in which {@code surface} is certainly above {@code level}; null if that would not pay. */
    public static @Nullable SafeCells of(ResponseSurface surface, double level, int dimension, long points) {
        CellGrid grid = CellGrid.of(dimension, points);
        double[] least = grid == null ? null : grid.least(surface, 1);
        return grid == null || least == null ? null : where(grid, cell -> least[cell] > level);
    }

    /** The cells that pass a test; null if they are too few to pay. */
    public static @Nullable SafeCells where(CellGrid grid, IntPredicate safe) {
        long[] open = new long[(grid.cells() + 63) / 64];
        int count = 0;
        for (int cell = 0; cell < grid.cells(); cell++) {
            if (!safe.test(cell)) {
                open[cell >> 6] |= 1L << cell;
                count++;
            }
        }
        return 10L * count > 9L * grid.cells() ? null : new SafeCells(grid.bits(), open, (double) count / grid.cells());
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
