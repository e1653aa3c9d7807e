package dev.tailbound.common.kernel;

/**
 * Array loops that give the same bits on every machine, whichever implementation runs them.
 *
 * <p>A <em>tile</em> is a flat array of rows, each of {@link #TILE} numbers: one column for each point. Lengths
 * {@code n} are rounded up to a multiple of {@link #PADDING}, so arrays must have room for that.
 */
public interface Kernels {
    int TILE = 64;
    int PADDING = 8;

    /** Matrices for {@link #product} are stored in groups of this many rows. */
    int GROUP = 4;

    /** The fastest implementation that this JVM can run. */
    static Kernels get() {
        return KernelChoice.BEST;
    }

    /** {@code scalar}, or {@code vector-} and the width in bits. */
    String name();

    /**
     * Writes the first {@code n} uniform numbers of the stream {@code key}, strictly inside (0, 1). A stream interleaves
     * eight xoshiro256+ generators (Blackman and Vigna 2021), which need no 64-bit product, seeded by {@link SplitMix}.
     */
    void uniforms(long key, double[] out, int n);

    /** The same from number {@code first} on. {@code out} has room for those before it too. */
    default void uniforms(long key, int first, double[] out, int n) {
        uniforms(key, out, first + n);
        if (first > 0) {
            System.arraycopy(out, first, out, 0, n);
        }
    }

    /**
     * The tile {@code out} = {@code matrix} times the tile {@code in}.
     *
     * @param matrix group after group, column after column, {@link #GROUP} numbers for each
     * @param columns how many leading columns each group has
     */
    void product(double[] matrix, int[] columns, double[] in, double[] out);

    /** Replaces each s by exp(-s), for s above -700. */
    void gaussian(double[] values, int from, int to);

    /** Replaces each s by (1 + t + t²/3) exp(-t) with t = √s: the Matérn correlation of smoothness 5/2. */
    void matern(double[] values, int from, int to);

    /** Writes the sum of a tile's leading rows, each times its weight, to {@code out} from {@code offset}. */
    void combine(double[] weights, double[] tile, double[] out, int offset);

    /** Writes the sum of the squares of a tile's leading rows, each times its weight, to {@code out}. */
    void combineSquares(double[] weights, double[] tile, double[] out);
}
