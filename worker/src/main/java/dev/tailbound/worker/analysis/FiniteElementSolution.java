package dev.tailbound.worker.analysis;

import dev.tailbound.common.sparse.Factorisation;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.worker.assembly.LinearSystem;
import dev.tailbound.worker.bounds.ErrorBounds;
import dev.tailbound.worker.bounds.ErrorEstimator;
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
        Factorisation factorisation = system.factorise();
        double[] solution = system.complete(factorisation.solve(system.rightSide()));
        return new FiniteElementSolution(
                body, system, factorisation, solution, new OutputEvaluator(spec, values, body, system, mesh::coarsest));
    }

    /** The linear system, not yet solved. */
    public static LinearSystem assemble(FunctionSpace space, StructureSpec spec, Realisation values, Body body) {
        return new LinearSystem(space, values.problem(spec), film -> body.stiffness(space, film));
    }

    /** Bounds on each goal. The space must be the straight one of {@code mesh}. */
    ErrorBounds bound(Discretisation mesh, List<? extends Goal> goals) {
        MaterialField material = body.material(system.loads().film()).orElseThrow();
        return new ErrorEstimator(
                        system,
                        material,
                        factorisation,
                        solution,
                        mesh.equilibrium().prepare(system, material, factorisation))
                .bound(goals);
    }
}
