package dev.tailbound.common.kernel;

import java.util.Arrays;

/** The kernels in plain Java. Each operation and its order are those of one lane of the vector kernels. */
final class ScalarKernels implements Kernels {
    @Override
    public String name() {
        return "scalar";
    }

    @Override
    public void uniforms(long key, double[] out, int n) {
        long[] seeds = SplitMix.seeds(key, 4 * PADDING);
        for (int lane = 0; lane < PADDING; lane++) {
            long a = seeds[lane];
            long b = seeds[lane + PADDING];
            long c = seeds[lane + 2 * PADDING];
            long d = seeds[lane + 3 * PADDING];
            for (int i = lane; i < n; i += PADDING) {
                out[i] = SplitMix.fraction(a + d);
                long shifted = b << 17;
                c ^= a;
                d ^= b;
                b ^= c;
                a ^= d;
                c ^= shifted;
                d = Long.rotateLeft(d, 45);
            }
        }
    }

    @Override
    public void appendDigits(double[] uniforms, int bits, long[] cells, int n) {
        for (int i = 0; i < n; i++) {
            cells[i] = (cells[i] << bits) | (long) (uniforms[i] * (1L << bits));
        }
    }

    @Override
    public void quantiles(double[] p, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = NormalQuantile.of(p[i]);
        }
    }

    @Override
    public int listNotAbove(double[] mean, double[] variance, double level, double factor, int n, int[] list) {
        int count = 0;
        for (int i = 0; i < n; i++) {
            list[count] = i;
            count += isAbove(mean[i] - level, factor * variance[i]) ? 0 : 1;
        }
        return count;
    }

    static boolean isAbove(double margin, double square) {
        return margin * Math.abs(margin) > square;
    }

    @Override
    public void product(double[] matrix, int start, int columns, double[] in, double[] out, int target) {
        Arrays.fill(out, target, target + GROUP * TILE, 0);
        for (int row = 0; row < GROUP; row++) {
            for (int k = 0; k < columns; k++) {
                addMultiple(matrix[start + k * GROUP + row], in, k * TILE, out, target + row * TILE);
            }
        }
    }

    private static void addMultiple(double factor, double[] in, int from, double[] out, int to) {
        for (int i = 0; i < TILE; i++) {
            out[to + i] = Math.fma(in[from + i], factor, out[to + i]);
        }
    }

    @Override
    public void gaussian(double[] values, int from, int to) {
        for (int i = from; i < to; i++) {
            values[i] = decay(values[i]);
        }
    }

    @Override
    public void matern(double[] values, int from, int to) {
        for (int i = from; i < to; i++) {
            double t = Math.sqrt(Math.abs(values[i]));
            values[i] = Math.fma(Math.fma(t, 1.0 / 3, 1), t, 1) * decay(t);
        }
    }

    /** exp(-s) = 2^k exp(-x), with k the integer nearest to -s / ln 2. The rounding of ln 2 matters less than that of s. */
    private static double decay(double s) {
        double capped = Math.min(s, Coefficients.LARGEST_DECAY);
        double shifted = Math.fma(capped, -Coefficients.LOG2_E, Coefficients.ROUNDER);
        double x = Math.fma(shifted - Coefficients.ROUNDER, Coefficients.LN2, capped);
        // Estrin's scheme, so that the processor works on several terms at once.
        double square = x * x;
        double fourth = square * square;
        double high = Math.fma(
                Math.fma(x, -Coefficients.E11, Coefficients.E10),
                square,
                Math.fma(x, -Coefficients.E9, Coefficients.E8));
        double middle = Math.fma(
                Math.fma(x, -Coefficients.E7, Coefficients.E6), square, Math.fma(x, -Coefficients.E5, Coefficients.E4));
        double low = Math.fma(Math.fma(x, -Coefficients.E3, Coefficients.E2), square, 1 - x);
        long bits = Double.doubleToRawLongBits(Math.fma(Math.fma(high, fourth, middle), fourth, low));
        return Double.longBitsToDouble(bits + (Double.doubleToRawLongBits(shifted) << 52));
    }

    @Override
    public void combine(double[] weights, double[] tile, double[] out, int offset) {
        Arrays.fill(out, offset, offset + TILE, 0);
        for (int k = 0; k < weights.length; k++) {
            addMultiple(weights[k], tile, k * TILE, out, offset);
        }
    }

    @Override
    public void addSquares(double[] weights, int first, int rows, double[] tile, double[] out) {
        for (int k = 0; k < rows; k++) {
            for (int i = 0; i < TILE; i++) {
                double value = tile[k * TILE + i];
                out[i] = Math.fma(value * value, weights[first + k], out[i]);
            }
        }
    }
}
