package dev.tailbound.worker.model;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.model.Exportable;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.FieldMesh;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.worker.adapt.AdaptiveRefinement;
import dev.tailbound.worker.analysis.Discretisation;
import dev.tailbound.worker.analysis.FiniteElementSolution;
import dev.tailbound.worker.analysis.HeapShare;
import dev.tailbound.worker.analysis.MeshCache;
import dev.tailbound.worker.analysis.MeshSolution;
import dev.tailbound.worker.analysis.Stopwatch;
import dev.tailbound.worker.analysis.Stopwatch.Stage;
import dev.tailbound.worker.assembly.LinearSystem;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.output.OutputEvaluator;
import dev.tailbound.worker.problem.Body;
import dev.tailbound.worker.problem.Realisation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** A structure solved by finite elements, on a uniform or an adaptive mesh. */
public final class FiniteElementModel implements Exportable {
    private final StructureSpec spec;
    private final MeshCache meshes;

    /** By the number of variables, which the first solve tells. */
    private final Map<Integer, Optional<ProportionalLoading>> proportional = new ConcurrentHashMap<>();

    public FiniteElementModel(StructureSpec spec) {
        this.spec = spec;
        meshes = new MeshCache(spec);
    }

    @Override
    public Solution solve(double[] variables, Fidelity fidelity, boolean bounded) {
        try {
            return proportional
                    .computeIfAbsent(variables.length, count -> ProportionalLoading.of(spec, count))
                    .flatMap(loading -> loading.solve(
                            variables, fidelity, bounded, unit -> solve(unit, variables, fidelity, bounded)))
                    .orElseGet(() -> solve(spec, variables, fidelity, bounded));
        } catch (InvalidInputException e) {
            // A fault may quote the loads of a unit coefficient, and validating quotes the user's own.
            validate(variables);
            throw e;
        }
    }

    /** The structure may differ from the model's own in its loads. */
    private Solution solve(StructureSpec loaded, double[] variables, Fidelity fidelity, boolean bounded) {
        return solved(
                loaded,
                variables,
                fidelity,
                bounded,
                reached -> reached.solved().solution(bounded, reached.caveats()));
    }

    @Override
    public void validate(double[] variables) {
        Realisation values = new Realisation(variables);
        Discretisation mesh = meshes.coarse(values);
        FunctionSpace space = mesh.curved();
        Body body = Body.of(spec, values, space.mesh());
        try {
            LinearSystem system = FiniteElementSolution.assemble(space, spec, values, body);
            new OutputEvaluator(spec, values, body, system, mesh::coarsest).plain(new double[space.unknowns()]);
        } catch (ArithmeticException e) {
            throw new InvalidInputException(spec.loads(), String.valueOf(e.getMessage()));
        }
    }

    @Override
    public FieldMesh export(double[] variables, Fidelity fidelity) {
        return solved(
                spec, variables, fidelity, true, reached -> reached.solved().fields());
    }

    public MeshCache meshes() {
        return meshes;
    }

    /** What the user is told of a breakdown in the arithmetic. */
    public static RunFailedException failure(ArithmeticException cause) {
        return new RunFailedException("the finite element solve failed: " + cause.getMessage(), cause);
    }

    private <T> T solved(
            StructureSpec loaded,
            double[] variables,
            Fidelity fidelity,
            boolean bounded,
            Function<AdaptiveRefinement.Reached, T> reading) {
        HeapShare heap = new HeapShare();
        try (heap) {
            return reading.apply(reach(loaded, new Realisation(variables), fidelity, bounded, heap));
        } catch (ArithmeticException e) {
            throw failure(e);
        } catch (OutOfMemoryError e) {
            throw heap.shortfall();
        }
    }

    private AdaptiveRefinement.Reached reach(
            StructureSpec loaded, Realisation values, Fidelity fidelity, boolean bounded, HeapShare heap) {
        Stopwatch watch = new Stopwatch();
        if (fidelity instanceof Fidelity.Adaptive target) {
            return new AdaptiveRefinement(loaded, values, target, meshes, watch).run(heap);
        }
        Discretisation mesh =
                watch.time(Stage.MESH, () -> meshes.uniform(values, ((Fidelity.Uniform) fidelity).size()));
        heap.admit(mesh, bounded);
        return new AdaptiveRefinement.Reached(new MeshSolution(loaded, values, mesh, watch), List.of());
    }
}
