package dev.tailbound.worker.adapt;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.structure.Field;
import dev.tailbound.common.structure.Output;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.analysis.Discretisation;
import dev.tailbound.worker.analysis.HeapShare;
import dev.tailbound.worker.analysis.MeshCache;
import dev.tailbound.worker.analysis.MeshSolution;
import dev.tailbound.worker.analysis.Stopwatch;
import dev.tailbound.worker.analysis.Stopwatch.Stage;
import dev.tailbound.worker.bounds.ErrorBounds;
import dev.tailbound.worker.bounds.OutputBound;
import dev.tailbound.worker.bounds.goal.QuantityOfInterest;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.mesh.Refinement;
import dev.tailbound.worker.output.OutputEvaluator;
import dev.tailbound.worker.output.Singularities;
import dev.tailbound.worker.problem.Body;
import dev.tailbound.worker.problem.Realisation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Goal-oriented refinement: solve, bound, and refine where the bounds' own indicators are large, until the target is
 * met. An output without bounds is steered by the mean of its field around the spot that decides it, and is taken as
 * settled when two refinements in a row have changed it by less than the tolerance. Not thread-safe.
 */
public final class AdaptiveRefinement {
    /** The bounds on this many quadratic triangles take about 2 GB. */
    private static final int MAX_TRIANGLES = 150_000;

    /** And those on this many tetrahedra about 4 GB. */
    private static final int MAX_TETRAHEDRA = 80_000;

    private static final int MAX_ROUNDS = 40;

    /** The most rounds that are spent on an output without bounds alone, since it never settles at a singular point. */
    private static final int PATIENCE = 8;

    /** An output below this share of the product of the energy norms is measured against that product. */
    private static final double NEAR_ZERO = 1e-3;

    private static final String UNSETTLED =
            "An output without bounds had not settled when adaptive refinement stopped. A stress where a support ends"
                    + " or materials meet may have no finite limit: take its mean over a region.";

    /** The mesh that was reached, and why it falls short if it does. */
    public record Reached(MeshSolution solved, List<String> caveats) {}

    private final StructureSpec spec;
    private final Realisation values;
    private final Fidelity.Adaptive target;
    private final MeshCache meshes;
    private final Stopwatch watch;
    private final List<Output> unbounded;
    private final List<double[]> history = new ArrayList<>();

    public AdaptiveRefinement(
            StructureSpec spec, Realisation values, Fidelity.Adaptive target, MeshCache meshes, Stopwatch watch) {
        this.spec = spec;
        this.values = values;
        this.target = target;
        this.meshes = meshes;
        this.watch = watch;
        unbounded = spec.outputs().stream()
                .filter(output -> !spec.isBounded(output) && matters(output))
                .toList();
    }

    /** With a limit state, an output that it does not use steers nothing. */
    private boolean matters(Output output) {
        return target.limitState() == null
                || target.limitState()
                        .uses(values.variables().length + spec.outputs().indexOf(output));
    }

    /** Each round waits for its share of the heap. */
    public Reached run(HeapShare heap) {
        return run(watch.time(Stage.MESH, () -> meshes.coarse(values)), heap);
    }

    /** The same from a mesh that may already be refined. */
    public Reached run(Discretisation start, HeapShare heap) {
        boolean plane = spec.geometry().dimension() == 2;
        int limit = plane ? MAX_TRIANGLES : MAX_TETRAHEDRA;
        Discretisation mesh = start;
        for (int round = 0, waited = 0; ; round++) {
            heap.admit(mesh, true);
            MeshSolution solved = new MeshSolution(spec, values, mesh, watch);
            List<OutputEvaluator.Reading> readings =
                    unbounded.stream().map(solved::read).toList();
            history.add(readings.stream()
                    .mapToDouble(OutputEvaluator.Reading::value)
                    .toArray());
            boolean settled = isSettled(solved, mesh, readings);
            double[] indicators = new double[solved.mesh().cells()];
            double excess = indicate(solved, settled ? List.of() : readings, indicators);
            if (excess <= 1 && settled) {
                return new Reached(solved, List.of());
            }
            waited += excess <= 1 ? 1 : 0;
            double reduction = Math.max(excess, settled ? 1 : spec.order() == 1 ? 2 : 4);
            Mesh finer = watch.time(Stage.MESH, () -> {
                Mesh reduced = Refinement.reduce(solved.mesh(), indicators, reduction, spec.order(), limit);
                return settled ? reduced : halveSpots(solved.mesh(), readings, reduced);
            });
            if (round == MAX_ROUNDS
                    || waited > PATIENCE
                    || finer.cells() > limit
                    || finer.cells() <= (settled ? 1.002 : 1) * solved.mesh().cells()) {
                return new Reached(
                        solved,
                        List.of(excess > 1 ? stoppedShort(limit, plane ? "triangles" : "tetrahedra") : UNSETTLED));
            }
            mesh = watch.time(Stage.MESH, () -> meshes.of(finer, values));
        }
    }

    private static String stoppedShort(int limit, String cells) {
        return String.format(
                Locale.ROOT,
                "Adaptive refinement stopped short of its tolerance, at the limit of %,d %s or of round-off; the"
                        + " bounds are those that it reached.",
                limit,
                cells);
    }

    /** Adds the indicators of the bounds that are too wide and of the {@code open} readings, and returns the excess. */
    private double indicate(MeshSolution solved, List<OutputEvaluator.Reading> open, double[] indicators) {
        Optional<double[]> heuristic = solved.heuristicIndicators();
        if (heuristic.isPresent()) {
            addShare(1, heuristic.get(), indicators);
            return 0;
        }
        long bounded = spec.outputs().stream().filter(spec::isBounded).count();
        if (bounded == 0 && open.isEmpty()) {
            return 0;
        }
        ErrorBounds bounds = solved.bound(evaluator -> steering(evaluator, open));
        double excess = excess(bounds, indicators);
        List<OutputBound> guides = bounds.bounds().stream().skip(bounded).toList();
        double weight = open.isEmpty() ? 0 : Math.max(1, excess);
        guides.forEach(guide -> addShare(weight / guides.size(), guide.indicators(), indicators));
        addShare(weight, bounds.errors(), indicators);
        return excess;
    }

    /** Refines the cells that decide each output without bounds. If they stayed the same, it could seem settled when it is not. */
    private Mesh halveSpots(Mesh before, List<OutputEvaluator.Reading> readings, Mesh refined) {
        Mesh mesh = refined;
        for (int k = 0; k < readings.size(); k++) {
            int[] spot = unbounded.get(k).place() instanceof Output.Mean
                    ? new int[0]
                    : readings.get(k).spot();
            for (int cell : spot) {
                mesh = Refinement.shrink(
                        mesh, before.centroid(cell), 1.5 * before.size(cell), 0.3 * before.measure(cell));
            }
        }
        return mesh;
    }

    private List<QuantityOfInterest> steering(OutputEvaluator evaluator, List<OutputEvaluator.Reading> readings) {
        List<QuantityOfInterest> goals = new ArrayList<>();
        for (int k = 0; k < readings.size(); k++) {
            for (Field field : linearParts(unbounded.get(k).field())) {
                goals.add(evaluator.meanOver(readings.get(k).spot(), field));
            }
        }
        return goals;
    }

    private List<Field> linearParts(Field field) {
        return field.kind() == Field.Kind.CRITERION || field == Field.STRESS_ZZ
                ? List.of(
                                Field.STRESS_XX,
                                Field.STRESS_YY,
                                Field.STRESS_XY,
                                Field.STRESS_ZZ,
                                Field.STRESS_XZ,
                                Field.STRESS_YZ)
                        .subList(0, Body.kinematics(spec).stresses())
                : List.of(field);
    }

    /** The factor by which the bounds are still too wide. Adds the indicators of those that are, in that measure. */
    private double excess(ErrorBounds bounds, double[] indicators) {
        Interval[] box = new Interval[values.variables().length + spec.outputs().size()];
        Arrays.setAll(box, slot -> Interval.point(slot < values.variables().length ? values.variables()[slot] : 0));
        Iterator<OutputBound> found = bounds.bounds().iterator();
        double worst = 0;
        for (int k = 0; k < spec.outputs().size(); k++) {
            Output output = spec.outputs().get(k);
            if (spec.isBounded(output)) {
                OutputBound bound = found.next();
                box[values.variables().length + k] = bound.interval();
                double excess = matters(output) ? excess(bound) : 0;

                worst = Math.max(worst, excess);
                addShare(excess > 0.5 ? Math.min(excess, Refinement.MAX_REDUCTION) : 0, bound.indicators(), indicators);
            }
        }
        if (target.limitState() == null || !unbounded.isEmpty()) {
            return worst;
        }
        Interval g = target.limitState().enclose(box);
        double ratio = g.halfWidth() / Math.max(target.absolute(), target.margin() * Math.abs(g.middle()));
        return ratio < worst ? ratio : worst;
    }

    private double excess(OutputBound bound) {
        double size = Math.abs(bound.interval().middle());
        double allowed = size > NEAR_ZERO * bound.scale()
                ? target.relative() * size
                : Math.min(target.relative(), NEAR_ZERO) * bound.scale();
        // What is left when the indicators are spent is round-off, which no refinement removes.
        if (Vectors.sum(bound.indicators()) <= 1e-3 * bound.interval().halfWidth()) {
            return 0;
        }
        return bound.interval().halfWidth() / allowed;
    }

    private boolean isSettled(MeshSolution solved, Discretisation mesh, List<OutputEvaluator.Reading> readings) {
        int last = history.size() - 1;
        for (int k = 0; k < unbounded.size(); k++) {
            if (last >= 2
                    && Singularities.canAffect(unbounded.get(k))
                    && mesh.singularities().touch(readings.get(k).spot())
                    && mesh.singularities().affect(unbounded.get(k), values)) {
                // A stress at a singular point never settles, and the solution carries a caveat about it.
                continue;
            }
            double value = history.get(last)[k];
            double change = last < 2
                    ? Double.POSITIVE_INFINITY
                    : Math.max(
                            Math.abs(value - history.get(last - 1)[k]), Math.abs(value - history.get(last - 2)[k]) / 3);
            if (change > target.relative() * Math.abs(value)
                    && change > target.relative() * 1e-2 * magnitude(solved, unbounded.get(k))) {
                return false;
            }
        }
        return true;
    }

    /** The size of an output's kind of field in the whole body, against which a value near zero is measured. */
    private static double magnitude(MeshSolution solved, Output output) {
        if (output.field().kind() == Field.Kind.SOLUTION) {
            return Arrays.stream(solved.plain().solution()).map(Math::abs).max().orElseThrow();
        }
        Field field = output.field().kind() == Field.Kind.STRESS ? Field.VON_MISES : output.field();
        return solved.read(new Output(
                        output.name(),
                        field,
                        new Output.Mean(new Output.Extent(null, false)),
                        output.layer(),
                        output.where()))
                .value();
    }

    private static void addShare(double total, double[] shares, double[] indicators) {
        double sum = Vectors.sum(shares);
        if (sum > 0) {
            Vectors.addTo(indicators, total / sum, shares);
        }
    }
}
