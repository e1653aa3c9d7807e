package dev.tailbound.common.model;

import java.util.Arrays;

/**
 * A structure's energies on some vectors of a two-sided reduced basis. Each entry of a matrix is a row of numbers: its part in each
 * term of the stiffness or the compliance, and then a constant.
 *
 * @param kinematic the entries of the displacements' side, row after row, in the order of the worker's {@code ReducedLayout}
 * @param statical the same for the stresses' side
 * @param kinematicErrors for each vector of that side, a bound on the relative error that round-off has left in it
 * @param staticalErrors the same for the stresses
 * @param loads with a basis's first vectors: the relative error of the particular stresses, and then for each load pattern the dual
 *     norm of what its polynomials miss; later empty
 * @param strict whether those norms are proven to hold all that is missed
 */
public record Projection(
        double[] kinematic,
        double[] statical,
        double[] kinematicErrors,
        double[] staticalErrors,
        double[] loads,
        boolean strict) {
    public static final Projection EMPTY =
            new Projection(new double[0], new double[0], new double[0], new double[0], new double[0], true);

    /** These vectors, and then the next ones. */
    public Projection followedBy(Projection next) {
        return new Projection(
                joined(kinematic, next.kinematic),
                joined(statical, next.statical),
                joined(kinematicErrors, next.kinematicErrors),
                joined(staticalErrors, next.staticalErrors),
                joined(loads, next.loads),
                strict && next.strict);
    }

    /** The number of vectors on the side that has more. */
    public int size() {
        return Math.max(kinematicErrors.length, staticalErrors.length);
    }

    private static double[] joined(double[] first, double[] second) {
        double[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }
}
