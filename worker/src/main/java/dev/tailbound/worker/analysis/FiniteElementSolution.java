package dev.tailbound.worker.analysis;

import dev.tailbound.common.sparse.Factorisation;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.worker.assembly.LinearSystem;
import dev.tailbound.worker.bounds.ErrorBounds;
import dev.tailbound.worker.bounds.ErrorEstimator;
import dev.tailbound.worker.bounds.equilibrium.Equilibration;
import dev.tailbound.worker.bounds.goal.Goal;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.output.OutputEvaluator;
import dev.tailbound.worker.physics.MaterialField;
import dev.tailbound.worker.problem.Body;
import dev.tailbound.worker.problem.Realisation;
import java.util.List;

/** A structure solved on one space, with the factorisation that adjoint problems reuse. */
public record FiniteElementSolution(
        Body body, LinearSystem system, Factorisation factorisation, double[] solution, OutputEvaluator evaluator) {
    static FiniteElementSolution on(Discretisation mesh, FunctionSpace space, StructureSpec spec, Realisation values) {
        Body body = Body.of(spec, values, space.mesh());
        LinearSystem system = assemble(space, spec, values, body);
        Factorisation factorisation = mesh.factors().factorisation(system);
        double[] solution = system.complete(factorisation.solve(system.rightSide()));
        return new FiniteElementSolution(
                body, system, factorisation, solution, new OutputEvaluator(spec, values, body, system, mesh::coarsest));
    }

    /** The linear system, not yet solved. */
    public static LinearSystem assemble(FunctionSpace space, StructureSpec spec, Realisation values, Body body) {
        return new LinearSystem(space, values.problem(spec), film -> body.stiffness(space, film));
    }

    /** Bounds on each goal, by an equilibration of this system. */
    ErrorBounds bound(Equilibration equilibration, List<? extends Goal> goals) {
        return new ErrorEstimator(system, material(), factorisation, solution, equilibration).bound(goals);
    }

    /** The materials of a body that has bounds. */
    public MaterialField material() {
        return body.material(system.loads().film()).orElseThrow();
    }

    /** The space must be the straight one of {@code mesh}. */
    Equilibration equilibration(Discretisation mesh) {
        return mesh.equilibrium().prepare(system, material(), factorisation);
    }
}
