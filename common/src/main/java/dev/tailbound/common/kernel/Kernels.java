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

    /** Appends to each of the first {@code n} cells the leading {@code bits} binary digits of its uniform number. */
    void appendDigits(double[] uniforms, int bits, long[] cells, int n);

    /** Writes the standard normal quantiles of the first {@code n} of {@code p} to another array. */
    void quantiles(double[] p, double[] out, int n);

    /**
     * Lists, and counts, those of the first {@code n} means that are NaN, or not above {@code level} by more than the
     * root of {@code factor} times their variance.
     */
    int listNotAbove(double[] mean, double[] variance, double level, double factor, int n, int[] list);

    /**
     * Writes {@link #GROUP} rows of a matrix times the tile {@code in}, to {@code out} from {@code target}.
     *
     * @param matrix from {@code start}, column after column, {@link #GROUP} numbers for each
     */
    void product(double[] matrix, int start, int columns, double[] in, double[] out, int target);

    /** Replaces each s by exp(-s), for s above -700. */
    void gaussian(double[] values, int from, int to);

    /** Replaces each s by (1 + t + t²/3) exp(-t) with t = √s: the Matérn correlation of smoothness 5/2. */
    void matern(double[] values, int from, int to);

    /** Writes the sum of a tile's leading rows, each times its weight, to {@code out} from {@code offset}. */
    void combine(double[] weights, double[] tile, double[] out, int offset);

    /** Adds to {@code out} the squares of a tile's first {@code rows}, times the weights from {@code first} on. */
    void addSquares(double[] weights, int first, int rows, double[] tile, double[] out);
}
