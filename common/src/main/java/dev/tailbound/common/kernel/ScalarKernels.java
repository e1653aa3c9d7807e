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
    public void product(double[] matrix, int[] columns, double[] in, double[] out) {
        int start = 0;
        for (int group = 0; group < columns.length; group++) {
            for (int row = 0; row < GROUP; row++) {
                int target = (group * GROUP + row) * TILE;
                Arrays.fill(out, target, target + TILE, 0);
                for (int k = 0; k < columns[group]; k++) {
                    addMultiple(matrix[start + k * GROUP + row], in, k * TILE, out, target);
                }
            }
            start += columns[group] * GROUP;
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

    /** exp(-s) = 2^k exp(x), with k the integer nearest to -s / ln 2. */
    private static double decay(double s) {
        double power = -Math.min(s, Coefficients.LARGEST_DECAY);
        double shifted = Math.fma(power, Coefficients.LOG2_E, Coefficients.ROUNDER);
        double k = shifted - Coefficients.ROUNDER;
        double x = Math.fma(k, -Coefficients.LN2_REST, Math.fma(k, -Coefficients.LN2, power));
        // Odd and even powers apart, so that the processor works on both at once.
        double square = x * x;
        double odd = Math.fma(Math.fma(Coefficients.E11, square, Coefficients.E9), square, Coefficients.E7);
        odd = Math.fma(Math.fma(odd, square, Coefficients.E5), square, Coefficients.E3);
        double even = Math.fma(Math.fma(Coefficients.E10, square, Coefficients.E8), square, Coefficients.E6);
        even = Math.fma(Math.fma(even, square, Coefficients.E4), square, Coefficients.E2);
        long bits = Double.doubleToRawLongBits(Math.fma(Math.fma(odd, x, even), square, x) + 1);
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
    public void combineSquares(double[] weights, double[] tile, double[] out) {
        Arrays.fill(out, 0, TILE, 0);
        for (int k = 0; k < weights.length; k++) {
            for (int i = 0; i < TILE; i++) {
                double value = tile[k * TILE + i];
                out[i] = Math.fma(value * value, weights[k], out[i]);
            }
        }
    }
}
