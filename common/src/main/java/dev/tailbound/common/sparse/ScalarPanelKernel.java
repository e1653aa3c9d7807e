package dev.tailbound.common.sparse;

import java.util.Arrays;

/** One entry at a time. */
final class ScalarPanelKernel implements PanelKernel {
    @Override
    public void combine(
            double[] weights,
            int first,
            int count,
            double[] rows,
            int at,
            int stride,
            int length,
            double[] out,
            int to) {
        Arrays.fill(out, to, to + length, 0);
        for (int k = 0; k < count; k++) {
            for (int i = 0; i < length; i++) {
                out[to + i] = Math.fma(rows[at + k * stride + i], weights[first + k], out[to + i]);
            }
        }
    }

    @Override
    public void multiply(float[] matrix, float[] vector, float[] out) {
        Arrays.fill(out, 0);
        for (int k = 0; k < vector.length; k++) {
            for (int i = 0; i < out.length; i++) {
                out[i] = Math.fma(matrix[k * out.length + i], vector[k], out[i]);
            }
        }
    }
}
