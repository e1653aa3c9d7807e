package dev.tailbound.worker.analysis;

import dev.tailbound.common.model.FieldMesh;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.structure.Output;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.analysis.Stopwatch.Stage;
import dev.tailbound.worker.bounds.Caveat;
import dev.tailbound.worker.bounds.ErrorBounds;
import dev.tailbound.worker.bounds.OutputBound;
import dev.tailbound.worker.bounds.equilibrium.Equilibration;
import dev.tailbound.worker.bounds.goal.Goal;
import dev.tailbound.worker.bounds.goal.QuantityOfInterest;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.output.FieldSampler;
import dev.tailbound.worker.output.OutputEvaluator;
import dev.tailbound.worker.problem.Body;
import dev.tailbound.worker.problem.Realisation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A structure at one point on one mesh. Each solve is done when it is first needed. Not thread-safe. */
public final class MeshSolution {
    private final StructureSpec spec;
    private final Realisation values;
    private final Discretisation mesh;
    private final Stopwatch watch;
    private @Nullable FiniteElementSolution straight;
    private @Nullable FiniteElementSolution plain;
    private @Nullable ErrorBounds bounds;
    private @Nullable Equilibration kept;

    public MeshSolution(StructureSpec spec, Realisation values, Discretisation mesh, Stopwatch watch) {
        this.spec = spec;
        this.values = values;
        this.mesh = mesh;
        this.watch = watch;
    }

    public Mesh mesh() {
        return mesh.mesh();
    }

    public Discretisation discretisation() {
        return mesh;
    }

    /** The solve on which bounds hold. */
    public FiniteElementSolution straight() {
        return straight(Stage.SOLVE);
    }

    /** The equilibration of that solve, which the bounds then use too. */
    public Equilibration equilibration() {
        if (kept == null) {
            FiniteElementSolution solved = straight();
            kept = watch.time(Stage.BOUNDS, () -> solved.equilibration(mesh));
        }
        return kept;
    }

    boolean isBounded() {
        return spec.outputs().stream().anyMatch(spec::isBounded);
    }

    /** The solve that gives the plain outputs. */
    public FiniteElementSolution plain() {
        if (plain == null) {
            plain = mesh.curved().isCurved()
                    ? watch.time(Stage.SOLVE, () -> FiniteElementSolution.on(mesh, mesh.curved(), spec, values))
                    : straight(Stage.SOLVE);
        }
        return plain;
    }

    private FiniteElementSolution straight(Stage stage) {
        if (straight == null) {
            straight = watch.time(stage, () -> FiniteElementSolution.on(mesh, mesh.straight(), spec, values));
        }
        return straight;
    }

    public OutputEvaluator.Reading read(Output output) {
        FiniteElementSolution solved = plain();
        // The form of a stress intensity factor is made for the plain value, and the bounds then find it ready.
        return watch.time(Stage.SOLVE, () -> solved.evaluator().read(output, solved.solution()));
    }

    /** For a body that has no bounds, an error indicator for each cell; else empty. */
    public Optional<double[]> heuristicIndicators() {
        return Body.of(spec, values, mesh()).heuristicIndicators(mesh.curved(), () -> plain().solution());
    }

    /** Bounds on the outputs that can have them, in order, and then on the goals that {@code more} makes. */
    public ErrorBounds bound(Function<OutputEvaluator, List<QuantityOfInterest>> more) {
        if (bounds == null) {
            FiniteElementSolution solved = straight(mesh.curved().isCurved() ? Stage.BOUNDS : Stage.SOLVE);
            if (!mesh.curved().isCurved()) {
                // The forms that the plain values need count as a part of the solve.
                spec.outputs().stream()
                        .filter(output -> output.place() instanceof Output.Tip)
                        .forEach(this::read);
            }
            bounds = watch.time(Stage.BOUNDS, () -> {
                List<Goal> goals = Stream.<Goal>concat(
                                spec.outputs().stream().filter(spec::isBounded).map(solved.evaluator()::goal),
                                more.apply(solved.evaluator()).stream())
                        .toList();
                return kept != null
                        ? solved.bound(kept, goals)
                        : mesh.factors()
                                .equilibrating(
                                        () -> solved.equilibration(mesh),
                                        equilibration -> solved.bound(equilibration, goals));
            });
        }
        // Beside a curved space the straight one serves the bounds alone, and its factorisation is large.
        straight = mesh.curved().isCurved() ? null : straight;
        return bounds;
    }

    /** The fields of the solve, with each cell's share of the first bounded output's error, or else of the error in energy. */
    public FieldMesh fields() {
        FiniteElementSolution solved = plain();
        Body body = solved.body();
        Map<String, double[]> shares = Map.of();
        if (body.material(solved.system().loads().film()).isPresent()) {
            ErrorBounds found = bound(evaluator -> List.of());
            double[] errors = isBounded() ? found.bounds().get(0).indicators() : found.errors();
            shares = Map.of(
                    FieldMesh.ERROR, Vectors.scaled(errors, 1 / Math.max(Vectors.sum(errors), Double.MIN_NORMAL)));
        }
        return FieldSampler.sample(
                        solved.system().space(),
                        body.nodeFields(),
                        body.cellFields(),
                        field -> {
                            Body.Probe probe = body.probe(field, Output.Layer.ANY);
                            return element -> probe.at(element, solved.solution());
                        },
                        shares)
                .withSpots(solved.evaluator().spots(solved.solution()));
    }

    public Solution solution(boolean bounded, List<String> otherCaveats) {

        Set<String> caveats = new LinkedHashSet<>(otherCaveats);
        caveats.addAll(mesh.caveats(spec, values));
        Iterator<OutputBound> found = Collections.emptyIterator();
        // The bounds come first, so that the two factorisations of a curved body are not in memory together.
        if (bounded && isBounded()) {
            found = bound(evaluator -> List.of()).bounds().iterator();
        }
        List<Quantity> outputs = new ArrayList<>();
        for (Output output : spec.outputs()) {
            double raw = read(output).value();
            if (bounded && spec.isBounded(output)) {
                OutputBound bound = found.next();
                List<String> reasons =
                        bound.caveats().stream().map(Caveat::sentence).toList();
                caveats.addAll(reasons);
                outputs.add(new Quantity(raw, bound.interval(), null, reasons));
            } else {
                outputs.add(new Quantity(raw, null));
            }
        }
        return new Solution(
                List.copyOf(outputs), mesh().cells(), mesh.curved().unknowns(), watch.seconds(), List.copyOf(caveats));
    }
}
