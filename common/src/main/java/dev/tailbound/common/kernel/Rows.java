package dev.tailbound.common.kernel;

/** A few fixed rows of one length, laid out so that {@link Kernels#combine} forms their linear combinations. Immutable. */
public final class Rows {
    private static final int TILE = Kernels.TILE;

    private final double[][] tiles;

    /** Copies at least one row. */
    public Rows(double[][] rows) {
        int length = rows[0].length;
        tiles = new double[(length + TILE - 1) / TILE][rows.length * TILE];
        for (int t = 0; t < tiles.length; t++) {
            for (int k = 0; k < rows.length; k++) {
                System.arraycopy(rows[k], t * TILE, tiles[t], k * TILE, Math.min(TILE, length - t * TILE));
            }
        }
    }

    /** The length of a row, rounded up to whole tiles. */
    public int paddedLength() {
        return tiles.length * TILE;
    }

    /** Writes the sum of the leading rows, each times its weight, and then zeros up to {@link #paddedLength}. */
    public void combine(double[] weights, double[] out) {
        for (int t = 0; t < tiles.length; t++) {
            Kernels.get().combine(weights, tiles[t], out, t * TILE);
        }
    }
}
