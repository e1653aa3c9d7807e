package dev.tailbound.common.sparse;

import java.util.List;

/** A factorised matrix, some of whose unknowns are held at zero. Thread-safe. */
public interface Factorisation {
    /** The solution for {@code load}. It is zero at the held unknowns, whose loads are ignored. */
    default double[] solve(double[] load) {
        return solve(List.of(load)).get(0);
    }

    /** The solutions for several loads, for the price of reading the factor from memory once. */
    List<double[]> solve(List<double[]> loads);

    /** For each load b, the energy bᵀ K⁻¹ b of its solution, at half the cost of a solve. */
    double[] energies(List<double[]> loads);

    /** The number of stored coefficients, of eight bytes each. */
    long entries();
}
