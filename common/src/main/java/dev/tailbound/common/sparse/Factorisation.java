package dev.tailbound.common.sparse;

/** A factorised matrix, some of whose unknowns are held at zero. Thread-safe. */
public interface Factorisation {
    /** The solution for {@code load}. It is zero at the held unknowns, whose loads are ignored. */
    double[] solve(double[] load);

    /** The number of stored coefficients, of eight bytes each. */
    long entries();
}
