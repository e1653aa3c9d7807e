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
    private static final int PATIENCE = 12;

    /** An output below this share of the product of the energy norms is measured against that product. */
    private static final double NEAR_ZERO = 1e-3;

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
            ErrorBounds bounds = attempt.bound(gauges -> steering(gauges, readings));
            history.add(readings.stream().mapToDouble(Gauges.Reading::value).toArray());
            double[] indicators = new double[attempt.mesh().triangles()];
            double excess = excess(bounds, indicators);
            boolean settled = isSettled(attempt);
            if (excess <= 1 && settled) {
                return new Reached(attempt, List.of());
            }
            waited += excess <= 1 ? 1 : 0;
            if (!settled) {
                double weight = excess <= 1 ? 1 : excess;
                List<Bound> guides = bounds.bounds()
                        .subList(
                                bounds.bounds().size() - steering(readings),
                                bounds.bounds().size());
                guides.forEach(guide -> addShare(weight / guides.size(), guide.indicators(), indicators));
                addShare(weight, bounds.errors(), indicators);
            }
            double reduction = Math.max(excess, settled ? 1 : spec.order() == 1 ? 2 : 4);
            Mesh finer = watch.time(
                    Stage.MESH,
                    () -> Refinement.reduce(attempt.mesh(), indicators, reduction, spec.order(), MAX_TRIANGLES));
            if (round == MAX_ROUNDS
                    || waited > PATIENCE
                    || finer.triangles() < 1.002 * attempt.mesh().triangles()) {
                return new Reached(
                        attempt,
                        List.of(
                                excess > 1
                                        ? String.format(
                                                Locale.ROOT,
                                                "Adaptive refinement stopped short of its tolerance, at the limit of %,d triangles or of round-off; the bounds are those that it reached.",
                                                MAX_TRIANGLES)
                                        : "An output without bounds had not settled when adaptive refinement stopped. A stress at a sharp corner or a crack's tip has no finite limit: take its mean over a region, or round the corner."));
            }
            mesh = watch.time(Stage.MESH, () -> meshes.of(finer));
        }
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

    private int steering(List<Gauges.Reading> readings) {
        return unbounded.subList(0, readings.size()).stream()
                .mapToInt(output -> linearParts(output.field()).size())
                .sum();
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

    private boolean isSettled(Attempt attempt) {
        int last = history.size() - 1;
        for (int k = 0; k < unbounded.size(); k++) {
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
                        output.ply(),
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
