package dev.tailbound.common.kernel;

import java.util.Arrays;

/** A matrix laid out for {@link Kernels#product}, without the zeros that end its rows. */
public record PackedMatrix(double[] values, int[] columns) {
    /** Packs rows of any lengths; what a short row lacks is zero. */
    public static PackedMatrix of(double[][] rows) {
        int[] columns = new int[(rows.length + Kernels.GROUP - 1) / Kernels.GROUP];
        for (int i = 0; i < rows.length; i++) {
            columns[i / Kernels.GROUP] = Math.max(columns[i / Kernels.GROUP], rows[i].length);
        }
        double[] values = new double[Arrays.stream(columns).sum() * Kernels.GROUP];
        int start = 0;
        for (int i = 0; i < rows.length; i++) {
            for (int k = 0; k < rows[i].length; k++) {
                values[start + k * Kernels.GROUP + i % Kernels.GROUP] = rows[i][k];
            }
            if (i % Kernels.GROUP == Kernels.GROUP - 1) {
                start += columns[i / Kernels.GROUP] * Kernels.GROUP;
            }
        }
        return new PackedMatrix(values, columns);
    }

    /** How many rows a product writes: the matrix's own, rounded up to whole groups. */
    public int paddedRows() {
        return columns.length * Kernels.GROUP;
    }

    public void multiply(double[] tile, double[] out) {
        for (int group = 0, start = 0; group < columns.length; start += columns[group++] * Kernels.GROUP) {
            Kernels.get().product(values, start, columns[group], tile, out, group * Kernels.GROUP * Kernels.TILE);
        }
    }

    /**
     * Adds to {@code out} the squares of that product's rows, each times its weight.
     *
     * @param work a tile of one group's rows, since the whole product would not stay in the first-level cache
     */
    public void addSquares(double[] weights, double[] tile, double[] work, double[] out) {
        Kernels kernels = Kernels.get();
        for (int group = 0, start = 0; group < columns.length; start += columns[group++] * Kernels.GROUP) {
            int first = group * Kernels.GROUP;
            kernels.product(values, start, columns[group], tile, work, 0);
            kernels.addSquares(weights, first, Math.min(Kernels.GROUP, weights.length - first), work, out);
        }
    }
}
