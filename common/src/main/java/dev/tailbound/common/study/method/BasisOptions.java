package dev.tailbound.common.study.method;

import dev.tailbound.common.fault.Location;

/**
 * The option {@code reduced_basis}.
 *
 * @param tolerance the relative residual above which a point is solved in full
 * @param check whether to solve the reduced points again on the final basis, and compare by co-kriging
 */
public record BasisOptions(double tolerance, Preconditioner preconditioner, boolean check, Location where) {
    /** Whose stiffness matrix turns a residual into an error of the solution. */
    public enum Preconditioner {
        NONE,
        MEAN,
        NEAREST
    }
}
