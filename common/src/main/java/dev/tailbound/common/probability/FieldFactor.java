package dev.tailbound.common.probability;

import dev.tailbound.common.kernel.Kernels;
import dev.tailbound.common.kernel.PackedMatrix;
import dev.tailbound.common.sparse.FrontKernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A square root A of a field's correlation matrix, so that the normal scores are z = A u. No term is dropped.
 *
 * <p>The matrix does not change when the grid is mirrored along an axis. So it splits into a block for each way of being even
 * or odd along the d axes, and A is the Cholesky factors of those blocks, unfolded. That takes 2^d times less memory than the
 * whole factor, and 4^d times less work. A Gaussian correlation is singular to round-off, and has a variance of that size added.
 * Each JVM builds a factor when it first needs it, and always with the same bits. Immutable.
 */
final class FieldFactor {
    private static final int KEPT = 8;
    private static final double NUGGET = 1e-13;
    private static final Map<RandomField, FieldFactor> KNOWN = new LinkedHashMap<>(16, 0.75f, true);

    /**
     * One block, whose coordinates of u begin at {@code first}.
     *
     * @param starts where each group of rows begins in the factor's values
     * @param rows for each cell, its row of the block
     * @param weights for each cell, its share of that row
     */
    private record Block(int first, int size, PackedMatrix factor, int[] starts, int[] rows, double[] weights) {
        double entry(int row, int column) {
            return factor.values()[starts[row / Kernels.GROUP] + column * Kernels.GROUP + row % Kernels.GROUP];
        }

        /** The product of a row's first {@code count} entries with the block's coordinates. */
        double times(int row, int count, double[] u, int from) {
            double sum = 0;
            for (int column = 0; column < count; column++) {
                sum += entry(row, column) * u[from + first + column];
            }
            return sum;
        }
    }

    private final List<Block> blocks = new ArrayList<>();
    private final int size;

    private FieldFactor(RandomField field) {
        FieldGrid grid = field.grid();
        size = grid.size();
        int axes = grid.cells().size();
        double[] correlations = new double[size];
        Arrays.setAll(
                correlations,
                cell -> field.correlation()
                        .at(IntStream.range(0, axes)
                                .mapToDouble(axis ->
                                        grid.index(cell, axis) * field.steps().get(axis))
                                .toArray()));
        for (int odd = 0, first = 0; odd < 1 << axes; odd++) {
            Parity parity = new Parity(grid, odd);
            if (parity.size > 0) {
                blocks.add(parity.block(first, correlations));
                first += parity.size;
            }
        }
    }

    static FieldFactor of(RandomField field) {
        synchronized (KNOWN) {
            FieldFactor factor = KNOWN.computeIfAbsent(field, FieldFactor::new);
            if (KNOWN.size() > KEPT) {
                KNOWN.remove(KNOWN.keySet().iterator().next());
            }
            return factor;
        }
    }

    /** A times the coordinates of u that begin at {@code from}. */
    double[] times(double[] u, int from) {
        double[] z = new double[size];
        for (Block block : blocks) {
            double[] folded = new double[block.size];
            Arrays.setAll(folded, row -> block.times(row, row + 1, u, from));
            Arrays.setAll(z, cell -> z[cell] + block.weights[cell] * folded[block.rows[cell]]);
        }
        return z;
    }

    /** The same for the first n points of a block, written to the rows of z that begin at {@code to}. */
    void times(double[][] u, int from, double[][] z, int to, int n) {
        int tile = Kernels.TILE;
        double[] in = new double[blocks.get(0).factor.paddedRows() * tile];
        double[] out = new double[in.length];
        for (int cell = 0; cell < size; cell++) {
            Arrays.fill(z[to + cell], 0, n, 0);
        }
        for (Block block : blocks) {
            for (int start = 0; start < n; start += tile) {
                int count = Math.min(tile, n - start);
                for (int k = 0; k < block.size; k++) {
                    System.arraycopy(u[from + block.first + k], start, in, k * tile, count);
                }
                block.factor.multiply(in, out);
                for (int cell = 0; cell < size; cell++) {
                    double[] scores = z[to + cell];
                    double weight = block.weights[cell];
                    for (int i = 0, at = block.rows[cell] * tile; i < count; i++) {
                        scores[start + i] += weight * out[at + i];
                    }
                }
            }
        }
    }

    /** Aᵀ times the entries of a vector that begin at {@code from}. */
    double[] transposeTimes(double[] vector, int from) {
        double[] product = new double[size];
        for (Block block : blocks) {
            double[] folded = new double[block.size];
            for (int cell = 0; cell < size; cell++) {
                folded[block.rows[cell]] += block.weights[cell] * vector[from + cell];
            }
            for (int row = 0; row < block.size; row++) {
                for (int column = 0; column <= row; column++) {
                    product[block.first + column] += block.entry(row, column) * folded[row];
                }
            }
        }
        return product;
    }

    /** The row of A that gives one cell's score. */
    double[] row(int cell) {
        double[] row = new double[size];
        for (Block block : blocks) {
            for (int column = 0; column <= block.rows[cell]; column++) {
                row[block.first + column] = block.weights[cell] * block.entry(block.rows[cell], column);
            }
        }
        return row;
    }

    /** The u whose scores are z. */
    double[] solve(double[] z) {
        double[] u = new double[size];
        for (Block block : blocks) {
            for (int cell = 0; cell < size; cell++) {
                u[block.first + block.rows[cell]] += block.weights[cell] * z[cell];
            }
            for (int row = 0; row < block.size; row++) {
                u[block.first + row] = (u[block.first + row] - block.times(row, row, u, 0)) / block.entry(row, row);
            }
        }
        return u;
    }

    /** The fields that are odd along the axes whose bits are set in {@code odd}, and even along the others. */
    private static final class Parity {
        private final FieldGrid grid;
        private final int odd;
        private final int[] cells = {1, 1, 1};
        private final int[] halves = {1, 1, 1};
        private final int size;

        Parity(FieldGrid grid, int odd) {
            this.grid = grid;
            this.odd = odd;
            for (int axis = 0; axis < grid.cells().size(); axis++) {
                cells[axis] = grid.cells().get(axis);
                halves[axis] = (cells[axis] + 1 - (odd >> axis & 1)) / 2;
            }
            size = halves[0] * halves[1] * halves[2];
        }

        Block block(int first, double[] correlations) {
            int[] rows = new int[grid.size()];
            double[] weights = new double[rows.length];
            for (int cell = 0; cell < rows.length; cell++) {
                weights[cell] = 1;
                for (int axis = grid.cells().size() - 1; axis >= 0; axis--) {
                    int index = grid.index(cell, axis);
                    int mirror = cells[axis] - 1 - index;
                    double sign = (odd >> axis & 1) == 0 ? 1 : Integer.signum(mirror - index);
                    weights[cell] *= sign * (index == mirror ? 1 : Math.sqrt(0.5));
                    rows[cell] = rows[cell] * halves[axis] + Math.min(Math.min(index, mirror), halves[axis] - 1);
                }
            }
            PackedMatrix factor = PackedMatrix.of(cholesky(correlations));
            int[] starts = new int[factor.columns().length];
            Arrays.setAll(
                    starts, group -> group == 0 ? 0 : starts[group - 1] + factor.columns()[group - 1] * Kernels.GROUP);
            return new Block(first, size, factor, starts, rows, weights);
        }

        private double[][] cholesky(double[] correlations) {
            int stride = FrontKernel.stride(size);
            double[] front = new double[stride * stride];
            int[][] places = new int[size][];
            Arrays.setAll(places, k -> new int[] {k % halves[0], k / halves[0] % halves[1], k / halves[0] / halves[1]});
            for (double nugget = 0; ; nugget = Math.max(10 * nugget, NUGGET)) {
                for (int j = 0; j < size; j++) {
                    for (int i = j; i < size; i++) {
                        front[j * stride + i] = entry(places[i], places[j], correlations) + (i == j ? nugget : 0);
                    }
                }
                if (FrontKernel.BEST.eliminate(front, size, size) == size) {
                    break;
                }
            }
            double[][] rows = new double[size][];
            for (int i = 0; i < size; i++) {
                rows[i] = new double[i + 1];
                for (int j = 0; j <= i; j++) {
                    rows[i][j] = front[j * stride + i];
                }
            }
            return rows;
        }

        /** The correlation of one cell with every mirror image of another, each with its sign. */
        private double entry(int[] a, int[] b, double[] correlations) {
            int axes = grid.cells().size();
            double sum = 0;
            for (int mirrored = 0; mirrored < 1 << axes; mirrored++) {
                int offset = 0;
                for (int axis = axes - 1; axis >= 0; axis--) {
                    int image = (mirrored >> axis & 1) == 0 ? b[axis] : cells[axis] - 1 - b[axis];
                    offset = offset * cells[axis] + Math.abs(a[axis] - image);
                }
                sum += Integer.bitCount(mirrored & odd) % 2 == 0 ? correlations[offset] : -correlations[offset];
            }
            for (int axis = 0; axis < axes; axis++) {
                sum *= 2 * a[axis] + 1 == cells[axis] ? Math.sqrt(0.5) : 1;
                sum *= 2 * b[axis] + 1 == cells[axis] ? Math.sqrt(0.5) : 1;
            }
            return sum;
        }
    }
}
