package dev.tailbound.common.kernel;

import org.apache.commons.math3.special.Erf;

/**
 * Turns uniform numbers into standard normal ones, within 2e-7, with the same bits on every machine.
 *
 * <p>It looks up cubic Hermite pieces: of equal width in the body, and 32 to an octave in the tails, where the bits of
 * a probability are the index of its piece. That is continuous and increasing, and much faster than a rational
 * approximation on vectors, which must work out the body and the tail for every lane.
 */
public final class NormalQuantile {
    private static final int SLICES = 1024;
    private static final int OUTER = 16;
    private static final int SHIFT = 52 - 5;
    private static final long FIRST = Double.doubleToRawLongBits(0x1p-53) >> SHIFT;

    /** Cubics in p itself, for the slices but the {@link #OUTER} ones at each end. */
    private static final double[] BODY = body();

    /** Cubics in the distance from the start of each piece, for the lower tail. */
    private static final double[] TAIL = tail();

    private NormalQuantile() {}

    /** Writes the quantiles of the first {@code n} of {@code p}, which lie from 2^-53 to 1 - 2^-53. */
    public static void of(double[] p, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            double x = p[i];
            int slice = (int) (Double.doubleToRawLongBits(x + (1 - 0x1p-53)) >> 42) & (SLICES - 1);
            out[i] = ((slice + OUTER) & (SLICES - 1)) >= 2 * OUTER ? cubic(BODY, slice, x) : outer(x);
        }
    }

    private static double outer(double p) {
        double tail = 0.5 - Math.abs(p - 0.5);
        long piece = Double.doubleToRawLongBits(tail) >> SHIFT;
        return Math.copySign(cubic(TAIL, (int) (piece - FIRST), tail - start(piece)), p - 0.5);
    }

    private static double cubic(double[] table, int piece, double t) {
        int at = 4 * piece;
        return Math.fma(Math.fma(Math.fma(table[at + 3], t, table[at + 2]), t, table[at + 1]), t, table[at]);
    }

    private static double start(long piece) {
        return Double.longBitsToDouble(piece << SHIFT);
    }

    private static double[] body() {
        double[] table = new double[4 * SLICES];
        for (int slice = OUTER; slice < SLICES - OUTER; slice++) {
            double p = (double) slice / SLICES;
            double[] c = hermite(p, p + 1.0 / SLICES);
            table[4 * slice] = c[0] - p * (c[1] - p * (c[2] - p * c[3]));
            table[4 * slice + 1] = c[1] - p * (2 * c[2] - 3 * p * c[3]);
            table[4 * slice + 2] = c[2] - 3 * p * c[3];
            table[4 * slice + 3] = c[3];
        }
        return table;
    }

    private static double[] tail() {
        int pieces = (int) ((Double.doubleToRawLongBits((double) OUTER / SLICES) >> SHIFT) - FIRST) + 1;
        double[] table = new double[4 * pieces];
        for (int piece = 0; piece < pieces; piece++) {
            System.arraycopy(hermite(start(FIRST + piece), start(FIRST + piece + 1)), 0, table, 4 * piece, 4);
        }
        return table;
    }

    /** The cubic in p - {@code from} with the quantile's value and slope at both ends, lowest power first. */
    private static double[] hermite(double from, double to) {
        double width = to - from;
        double u = exact(from);
        double v = exact(to);
        double chord = (v - u) / width;
        double start = 1 / density(u);
        double end = 1 / density(v);
        return new double[] {
            u, start, (3 * chord - 2 * start - end) / width, (start + end - 2 * chord) / (width * width)
        };
    }

    /** Commons Math uses no machine's intrinsics. 2p - 1 loses a small p's digits, which a Newton step restores. */
    private static double exact(double p) {
        double u = Math.sqrt(2) * Erf.erfInv(2 * p - 1);
        for (int step = 0; step < (p < 1e-12 ? 3 : 0); step++) {
            u -= (0.5 * Erf.erfc(-u / Math.sqrt(2)) - p) / density(u);
        }
        return u;
    }

    private static double density(double u) {
        return StrictMath.exp(-0.5 * u * u) / Math.sqrt(2 * Math.PI);
    }
}
