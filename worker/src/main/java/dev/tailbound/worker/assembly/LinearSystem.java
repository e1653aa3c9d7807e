package dev.tailbound.worker.assembly;

import dev.tailbound.common.sparse.ElementMatrices;
import dev.tailbound.common.sparse.Factorisation;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.linalg.Memory;
import dev.tailbound.worker.physics.BoundaryValueProblem;
import java.util.function.Function;

/** A problem on a space, as the linear system K w = b for the part w of the solution that is not imposed. */
public final class LinearSystem {
    /** The share of the loads that may fail to balance: rounded input, and quadrature or chords where there are any. */
    private static final double ROUNDED = 1e-6;

    private static final double CURVED = 1e-4;
    private static final double APPROXIMATE = 5e-3;

    private final FunctionSpace space;
    private final BoundaryValueProblem problem;
    private final ProjectedLoads loads;
    private final DirichletConstraints supports;
    private final ElementMatrices stiffness;
    private final double[] rightSide;
    private final double imbalance;

    /**
     * Assembles the loads.
     *
     * @param stiffness makes the matrix from the facets' coefficients of convection
     */
    public LinearSystem(
            FunctionSpace space, BoundaryValueProblem problem, Function<double[], ElementMatrices> stiffness) {
        this.space = space;
        this.problem = problem;
        loads = new ProjectedLoads(space, problem);
        supports = new DirichletConstraints(space, problem, loads.film());
        this.stiffness = stiffness.apply(loads.film());
        boolean chords = space.mesh().isCurved();
        double tolerance = !loads.isExact() || (chords && !space.isCurved()) ? APPROXIMATE : chords ? CURVED : ROUNDED;
        imbalance = supports.modes().requireBalanced(problem, loads.load(), tolerance);
        rightSide = supports.modes().balance(loads.load());
        if (!supports.holds().isEmpty()) {
            Vectors.addTo(rightSide, -1, this.stiffness.times(space.connectivity(), supports.imposed()));
        }
    }

    public FunctionSpace space() {
        return space;
    }

    public BoundaryValueProblem problem() {
        return problem;
    }

    public ProjectedLoads loads() {
        return loads;
    }

    public DirichletConstraints supports() {
        return supports;
    }

    public ElementMatrices stiffness() {
        return stiffness;
    }

    /** The total magnitude of the tractions that were added to balance a free body, or 0 if they are round-off. */
    public double imbalance() {
        return imbalance;
    }

    /** The vector b. Its entries at held unknowns mean nothing. */
    public double[] rightSide() {
        return rightSide;
    }

    public Factorisation factorise() {
        Memory.require(space.analysis().bytes(), "a solve of " + space.unknowns() + " unknowns needs");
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
