package dev.tailbound.worker.fem;

import dev.tailbound.common.sparse.ElementMatrices;
import dev.tailbound.common.sparse.Factorisation;
import dev.tailbound.common.surface.Vectors;
import java.util.function.Function;

/** A problem on a space, as the linear system K w = b for the part w of the solution that is not imposed. */
public final class Statics {
    /** The share of the loads that may fail to balance: rounded input, and quadrature or chords where there are any. */
    private static final double ROUNDED = 1e-6;

    private static final double BENT = 1e-4;
    private static final double APPROXIMATE = 5e-3;

    private final Space space;
    private final Problem problem;
    private final Loading loading;
    private final Supports supports;
    private final ElementMatrices stiffness;
    private final double[] rightSide;

    /**
     * Assembles the loads.
     *
     * @param stiffness makes the matrix from the edges' coefficients of convection
     */
    public Statics(Space space, Problem problem, Function<double[], ElementMatrices> stiffness) {
        this.space = space;
        this.problem = problem;
        loading = new Loading(space, problem);
        supports = new Supports(space, problem, loading.film());
        this.stiffness = stiffness.apply(loading.film());
        boolean chords = space.mesh().edgesWhere(mark -> mark.circle() != null).length > 0;
        double tolerance = !loading.isExact() || (chords && !space.isBent()) ? APPROXIMATE : chords ? BENT : ROUNDED;
        supports.modes().requireBalanced(problem, loading.load(), tolerance);
        rightSide = supports.modes().balance(loading.load());
        if (!supports.holds().isEmpty()) {
            Vectors.addTo(rightSide, -1, this.stiffness.times(space.connectivity(), supports.imposed()));
        }
    }

    public Space space() {
        return space;
    }

    public Problem problem() {
        return problem;
    }

    public Loading loading() {
        return loading;
    }

    public Supports supports() {
        return supports;
    }

    public ElementMatrices stiffness() {
        return stiffness;
    }

    /** The vector b. Its entries at held unknowns mean nothing. */
    public double[] rightSide() {
        return rightSide;
    }

    public Factorisation factorise() {
        return space.analysis().factorise(stiffness, supports.held());
    }

    /** The solution that goes with w. */
    public double[] complete(double[] free) {
        double[] solution = free.clone();
        Vectors.addTo(solution, 1, supports.imposed());
        supports.modes().remove(solution);
        return solution;
    }
}
