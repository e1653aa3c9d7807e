package dev.tailbound.worker.structure;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.model.Exportable;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.FieldMesh;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.worker.fem.Space;
import dev.tailbound.worker.structure.Stopwatch.Stage;
import java.util.List;

/** A structure solved by finite elements, on a uniform or an adaptive mesh. */
public final class FiniteElementModel implements Exportable {
    private final StructureSpec spec;
    private final Meshes meshes;

    public FiniteElementModel(StructureSpec spec) {
        this.spec = spec;
        meshes = new Meshes(spec);
    }

    @Override
    public Solution solve(double[] variables, Fidelity fidelity, boolean bounded) {
        try {
            Adaptation.Reached reached = reach(new Values(variables), fidelity);
            return reached.attempt().solution(bounded, reached.caveats());
        } catch (ArithmeticException e) {
            throw failure(e);
        }
    }

    @Override
    public void validate(double[] variables) {
        Values values = new Values(variables);
        Space space = meshes.coarse(values).bent();
        Body body = Body.of(spec.physics(), values, space.mesh());
        try {
            Solved.statics(space, spec, values, body);
            new Gauges(spec, values, body, space).plain(new double[space.unknowns()]);
        } catch (ArithmeticException e) {
            throw new InvalidInputException(spec.loads(), String.valueOf(e.getMessage()));
        }
    }

    @Override
    public FieldMesh export(double[] variables, Fidelity fidelity) {
        try {
            return Exports.of(
                    spec.physics(), reach(new Values(variables), fidelity).attempt());
        } catch (ArithmeticException e) {
            throw failure(e);
        }
    }

    public Meshes meshes() {
        return meshes;
    }

    /** What the user is told of a breakdown in the arithmetic. */
    public static RunFailedException failure(ArithmeticException cause) {
        return new RunFailedException("the finite element solve failed: " + cause.getMessage(), cause);
    }

    private Adaptation.Reached reach(Values values, Fidelity fidelity) {
        Stopwatch watch = new Stopwatch();
        if (fidelity instanceof Fidelity.Adaptive target) {
            return new Adaptation(spec, values, target, meshes, watch).run();
        }
        Discretisation mesh =
                watch.time(Stage.MESH, () -> meshes.uniform(values, ((Fidelity.Uniform) fidelity).size()));
        return new Adaptation.Reached(new Attempt(spec, values, mesh, watch), List.of());
    }
}
