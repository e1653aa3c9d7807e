package dev.tailbound.common.sparse;

import dev.tailbound.common.kernel.Kernels;

/**
 * Partial Cholesky factorisation of a dense symmetric matrix. Every entry receives its updates by fused
 * multiply-adds in pivot order, so all implementations give the same bits.
 */
public interface FrontKernel {
    /** The vector kernel if the other {@link Kernels} are on the vector path, or else its scalar twin. */
    FrontKernel BEST = KernelLoader.best(FrontKernel.class, new ScalarFrontKernel());

    /**
     * Eliminates the first {@code pivots} unknowns: their columns become those of the Cholesky factor, and the other
     * columns become the Schur complement.
     *
     * @param front entry (i, j), i ≥ j, at {@code j * stride(order) + i}, in an array of at least {@code
     *     stride(order)}² numbers; the other entries are scratch space
     * @return the number of pivots eliminated, which falls short if the next one is not positive
     */
    int eliminate(double[] front, int order, int pivots);

    /** The distance between columns: a whole number of the widest vectors. */
    static int stride(int order) {
        return (order + 7) & ~7;
    }
}
