package dev.tailbound.common.sparse;

/** Linear combinations of the rows of small dense matrices, by fused multiply-adds in row order, so all implementations give the same bits. */
public interface PanelKernel {
    /** The lengths of rows are multiples of this. */
    int WIDTH = 24;

    /** The vector kernel if the other {@link Kernels} are on the vector path, or else its scalar twin. */
    PanelKernel BEST = KernelLoader.best(PanelKernel.class, new ScalarPanelKernel());

    /** Writes to {@code out}, from {@code to}, the sum of {@code count} rows, each times its weight. Row k starts at {@code at + k × stride}. */
    void combine(
            double[] weights,
            int first,
            int count,
            double[] rows,
            int at,
            int stride,
            int length,
            double[] out,
            int to);

    /** Writes a symmetric matrix times a vector. */
    void multiply(float[] matrix, float[] vector, float[] out);

    static int padded(int length) {
        return (length + WIDTH - 1) / WIDTH * WIDTH;
    }
}
