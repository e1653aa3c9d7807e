package dev.tailbound.worker.structure;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.structure.Field;
import dev.tailbound.common.structure.Output;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.bounds.Bound;
import dev.tailbound.worker.bounds.ErrorBounds;
import dev.tailbound.worker.bounds.Goal;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.mesh.Refinement;
import dev.tailbound.worker.structure.Stopwatch.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;

/**
 * Goal-oriented refinement: solve, bound, and refine where the bounds' own indicators are large, until the target is
 * met. An output without bounds is steered by the mean of its field around the spot that decides it, and is taken as
 * settled when two refinements in a row have changed it by less than the tolerance. Not thread-safe.
 */
final class Adaptation {
    /** The bounds on this many quadratic triangles take about 1 GB. */
    static final int MAX_TRIANGLES = 150_000;

    private static final int MAX_ROUNDS = 40;

    /** Of rounds that only wait for an output without bounds, which never settles at a singular point. */
    private static final int PATIENCE = 8;

    /** An output below this share of the product of the energy norms is measured against that product. */
    private static final double NEAR_ZERO = 1e-3;

    private static final String SHORT = String.format(
            Locale.ROOT,
            "Adaptive refinement stopped short of its tolerance, at the limit of %,d triangles or of round-off; the bounds are those that it reached.",
            MAX_TRIANGLES);

    private static final String UNSETTLED =
            "An output without bounds had not settled when adaptive refinement stopped. A stress where a support ends or materials meet may have no finite limit: take its mean over a region.";

    /** The mesh that was reached, and why it falls short if it does. */
    record Reached(Attempt attempt, List<String> caveats) {}

    private final StructureSpec spec;
    private final Values values;
    private final Fidelity.Adaptive target;
    private final Meshes meshes;
    private final Stopwatch watch;
    private final List<Output> unbounded;
    private final List<double[]> history = new ArrayList<>();

    Adaptation(StructureSpec spec, Values values, Fidelity.Adaptive target, Meshes meshes, Stopwatch watch) {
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

    Reached run() {
        Discretisation mesh = watch.time(Stage.MESH, () -> meshes.coarse(values));
        for (int round = 0, waited = 0; ; round++) {
            Attempt attempt = new Attempt(spec, values, mesh, watch);
            List<Gauges.Reading> readings =
                    unbounded.stream().map(attempt::read).toList();
            history.add(readings.stream().mapToDouble(Gauges.Reading::value).toArray());
            boolean settled = isSettled(attempt, mesh, readings);
            double[] indicators = new double[attempt.mesh().triangles()];
            double excess = indicate(attempt, settled ? List.of() : readings, indicators);
            if (excess <= 1 && settled) {
                return new Reached(attempt, List.of());
            }
            waited += excess <= 1 ? 1 : 0;
            double reduction = Math.max(excess, settled ? 1 : spec.order() == 1 ? 2 : 4);
            Mesh finer = watch.time(Stage.MESH, () -> {
                Mesh reduced = Refinement.reduce(attempt.mesh(), indicators, reduction, spec.order(), MAX_TRIANGLES);
                return settled ? reduced : halveSpots(attempt.mesh(), readings, reduced);
            });
            if (round == MAX_ROUNDS
                    || waited > PATIENCE
                    || finer.triangles() > MAX_TRIANGLES
                    || finer.triangles()
                            <= (settled ? 1.002 : 1) * attempt.mesh().triangles()) {
                return new Reached(attempt, List.of(excess > 1 ? SHORT : UNSETTLED));
            }
            mesh = watch.time(Stage.MESH, () -> meshes.of(finer));
        }
    }

    /** Adds the indicators of the bounds that are too wide and of the {@code open} readings, and returns the excess. */
    private double indicate(Attempt attempt, List<Gauges.Reading> open, double[] indicators) {
        if (attempt.plain().body() instanceof Laminate laminate) {
            addShare(
                    1,
                    laminate.roughness(
                            attempt.plain().statics().space(), attempt.plain().solution()),
                    indicators);
            return 0;
        }
        long bounded = spec.outputs().stream().filter(spec::isBounded).count();
        if (bounded == 0 && open.isEmpty()) {
            return 0;
        }
        ErrorBounds bounds = attempt.bound(gauges -> steering(gauges, open));
        double excess = excess(bounds, indicators);
        List<Bound> guides = bounds.bounds().stream().skip(bounded).toList();
        double weight = open.isEmpty() ? 0 : Math.max(1, excess);
        guides.forEach(guide -> addShare(weight / guides.size(), guide.indicators(), indicators));
        addShare(weight, bounds.errors(), indicators);
        return excess;
    }

    /** A value at a point could seem settled only because refinement had passed its triangles by. */
    private Mesh halveSpots(Mesh before, List<Gauges.Reading> readings, Mesh refined) {
        Mesh mesh = refined;
        for (int k = 0; k < readings.size(); k++) {
            int[] spot = unbounded.get(k).place() instanceof Output.Mean
                    ? new int[0]
                    : readings.get(k).spot();
            for (int triangle : spot) {
                mesh = Refinement.shrink(
                        mesh,
                        before.inside(triangle, 1.0 / 3, 1.0 / 3),
                        1.5 * Math.sqrt(before.area(triangle)),
                        0.3 * before.area(triangle));
            }
        }
        return mesh;
    }

    private List<Goal> steering(Gauges gauges, List<Gauges.Reading> readings) {
        List<Goal> goals = new ArrayList<>();
        for (int k = 0; k < readings.size(); k++) {
            for (Field field : linearParts(unbounded.get(k).field())) {
                goals.add(gauges.meanOver(readings.get(k).spot(), field));
            }
        }
        return goals;
    }

    private static List<Field> linearParts(Field field) {
        return field.kind() == Field.Kind.CRITERION
                ? List.of(Field.STRESS_XX, Field.STRESS_YY, Field.STRESS_XY)
                : List.of(field);
    }

    /** The factor by which the bounds are still too wide. Adds the indicators of those that are, in that measure. */
    private double excess(ErrorBounds bounds, double[] indicators) {
        Interval[] box = new Interval[values.variables().length + spec.outputs().size()];
        Arrays.setAll(box, slot -> Interval.point(slot < values.variables().length ? values.variables()[slot] : 0));
        Iterator<Bound> found = bounds.bounds().iterator();
        double worst = 0;
        for (int k = 0; k < spec.outputs().size(); k++) {
            Output output = spec.outputs().get(k);
            if (spec.isBounded(output)) {
                Bound bound = found.next();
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

    private double excess(Bound bound) {
        double size = Math.abs(bound.interval().middle());
        double allowed = size > NEAR_ZERO * bound.scale()
                ? target.relative() * size
                : Math.min(target.relative(), NEAR_ZERO) * bound.scale();
        // What is left when the indicators are spent is round-off, which no refinement removes.
        return Vectors.sum(bound.indicators()) <= 1e-3 * bound.interval().halfWidth()
                ? 0
                : bound.interval().halfWidth() / allowed;
    }

    private boolean isSettled(Attempt attempt, Discretisation mesh, List<Gauges.Reading> readings) {
        int last = history.size() - 1;
        for (int k = 0; k < unbounded.size(); k++) {
            if (last >= 2
                    && Singularities.canAffect(unbounded.get(k))
                    && mesh.singularities().touch(readings.get(k).spot())
                    && mesh.singularities().affect(unbounded.get(k), values)) {
                // It never will, and the solution says so.
                continue;
            }
            double value = history.get(last)[k];
            double change = last < 2
                    ? Double.POSITIVE_INFINITY
                    : Math.max(
                            Math.abs(value - history.get(last - 1)[k]), Math.abs(value - history.get(last - 2)[k]) / 3);
            if (change > target.relative() * Math.abs(value)
                    && change > target.relative() * 1e-2 * magnitude(attempt, unbounded.get(k))) {
                return false;
            }
        }
        return true;
    }

    /** The size of an output's kind of field in the whole body, against which a value near zero is measured. */
    private static double magnitude(Attempt attempt, Output output) {
        if (output.field().kind() == Field.Kind.SOLUTION) {
            return Arrays.stream(attempt.plain().solution())
                    .map(Math::abs)
                    .max()
                    .orElseThrow();
        }
        Field field = output.field().kind() == Field.Kind.STRESS ? Field.VON_MISES : output.field();
        return attempt.read(new Output(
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
