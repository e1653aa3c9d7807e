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
        for (int i = 0; i < n; i++) {
            out[i] = SplitMix.uniform(key, i);
        }
    }

    @Override
    public void normalQuantiles(double[] p, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = quantile(p[i]);
        }
    }

    static double quantile(double p) {
        double q = p - 0.5;
        if (Math.abs(q) <= Coefficients.CENTRE_LIMIT) {
            double x = Coefficients.CENTRE_SQUARE - q * q;
            return q * ratio(Coefficients.CENTRE_TOP, Coefficients.CENTRE_BOTTOM, x);
        }
        double root = Math.sqrt(-log(0.5 - Math.abs(q)));
        double size = Math.abs(q) > Coefficients.FAR_LIMIT
                ? ratio(Coefficients.FAR_TOP, Coefficients.FAR_BOTTOM, root - Coefficients.FAR_SHIFT)
                : ratio(Coefficients.TAIL_TOP, Coefficients.TAIL_BOTTOM, root - Coefficients.TAIL_SHIFT);
        return q < 0 ? -size : size;
    }

    /** ln x = e ln 2 + 2 atanh((f - 1)/(f + 1)), for x = f 2^e with f between √½ and √2. */
    private static double log(double x) {
        long bits = Double.doubleToRawLongBits(x);
        long exponent = (bits - Coefficients.ROOT_HALF_BITS) >> 52;
        double f = Double.longBitsToDouble(bits - (exponent << 52));
        double s = (f - 1) / (f + 1);
        return Math.fma((double) exponent, Coefficients.LN2, s * polynomial(Coefficients.LOG, s * s));
    }

    private static double ratio(double[] top, double[] bottom, double x) {
        return polynomial(top, x) / polynomial(bottom, x);
    }

    private static double polynomial(double[] coefficients, double x) {
        double sum = coefficients[0];
        for (int k = 1; k < coefficients.length; k++) {
            sum = Math.fma(sum, x, coefficients[k]);
        }
        return sum;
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
        long bits = Double.doubleToRawLongBits(polynomial(Coefficients.EXP, x));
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
