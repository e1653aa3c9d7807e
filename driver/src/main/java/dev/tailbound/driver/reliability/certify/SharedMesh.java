package dev.tailbound.driver.reliability.certify;

import dev.tailbound.common.formula.FailureModes;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Projection;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.structure.Field;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.driver.service.Solver;
import dev.tailbound.worker.affine.AffineForm;
import dev.tailbound.worker.affine.ReducedLayout;
import dev.tailbound.worker.cascade.Cascade;
import dev.tailbound.worker.cascade.PointState;
import dev.tailbound.worker.cascade.ReducedBounds;
import dev.tailbound.worker.cascade.UnitBounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The full solves of one run: those that refine the shared mesh, those that grow the basis on it, and those that settle one point. */
final class SharedMesh {
    private static final long USUAL_MOST_CALLS = 1000;

    private final Study study;
    private final Solver solver;
    private final AffineForm form;
    private final List<Integer> outputs;
    private final List<Formula> limitStates;
    private final int capacity;
    private final List<Fidelity.Refinement> mesh = new ArrayList<>();
    private final List<List<Double>> points = new ArrayList<>();
    private final List<double[]> slots = new ArrayList<>();
    private Projection projection = Projection.EMPTY;
    private double[] allowances = {};
    private @Nullable Cascade cascade;
    private long calls;
    private int elements;
    private boolean strict = true;

    SharedMesh(Study study, Solver solver) {
        this.study = study;
        this.solver = solver;
        form = Applicability.form(study);
        outputs = Applicability.outputs(study);
        limitStates = Stream.concat(
                        Stream.of(study.limitState()),
                        study.modes().all().stream().map(FailureModes.Mode::limitState))
                .toList();
        capacity = ReducedLayout.of(form).mostVectors();
    }

    Cascade cascade() {
        return Objects.requireNonNull(cascade);
    }

    long callsLeft() {
        return study.method().maxCallsOr(USUAL_MOST_CALLS) - calls;
    }

    int elements() {
        return elements;
    }

    /** The number of solves in the basis. */
    int snapshots() {
        return points.size();
    }

    int vectors() {
        return projection.size();
    }

    boolean isFull() {
        return projection.size() >= capacity;
    }

    /** Whether one solve gives all that a mesh can: the materials only scale, and no output has rival centres. */
    boolean needsOneSnapshot() {
        return form.moduli().size() == 1 && form.gauges().stream().allMatch(gauge -> gauge.centres() <= 1);
    }

    boolean hasOneTerm() {
        return form.moduli().size() == 1;
    }

    /** Whether every bound on the latest mesh is proven. */
    boolean isStrict() {
        return strict && projection.strict();
    }

    /** Whether the reduced bounds are widened beyond what they prove. */
    boolean hasAllowances() {
        return Vectors.sum(allowances) > 0;
    }

    /** The variables and the plain outputs of each solve. */
    List<double[]> slots() {
        return slots;
    }

    /** Refines the mesh at a point, which ends the basis. With {@code begin}, the solve begins the next one. */
    void refine(double[] point, Fidelity.Adaptive target, boolean begin) {
        mesh.add(new Fidelity.Refinement(boxed(point), target));
        points.clear();
        projection = Projection.EMPTY;
        strict = true;
        allowances = new double[outputs.size()];
        if (begin) {
            grow(List.of(point));
        } else {
            bound(List.of(point));
        }
    }

    /** Adds solves to the basis. All but the last run side by side, and the last projects them all. */
    void grow(List<double[]> more) {
        if (form.isProportional()) {
            more.forEach(this::scale);
            return;
        }
        int known = points.size();
        List<double[]> side = more.subList(0, more.size() - 1);
        List<Evaluation> solved = new ArrayList<>(solve(side, points.subList(0, Math.min(1, known)), -1));
        side.forEach(point -> points.add(boxed(point)));
        double[] last = more.get(side.size());
        solved.addAll(solve(List.of(last), points, known));
        points.add(boxed(last));
        projection = projection.followedBy(
                Objects.requireNonNull(solved.get(side.size()).solution().projection()));
        ReducedBounds bounds = ReducedBounds.of(form, first(), projection);
        for (int k = 0; k < more.size(); k++) {
            allowFor(bounds, more.get(k), solved.get(k).solution());
        }
        cascade = new Cascade(
                study.inputs(),
                bounds.allowing(allowances.clone()),
                limitStates,
                solved.get(0).solution().outputs().size());
    }

    /** Where the outputs are proportional to one factor, a full solve's own bounds serve every point. */
    private void scale(double[] point) {
        List<Quantity> solved = bound(List.of(point)).get(0).solution().outputs();
        points.add(boxed(point));
        double[] first = first();
        double stiffness = form.moduliAt(point)[0] / form.moduliAt(first)[0];
        double coefficient = form.patterns().get(0).coefficient().value(point);
        List<UnitBounds> units = IntStream.range(0, outputs.size())
                .mapToObj(k -> (points.size() == 1
                                ? UnitBounds.UNKNOWN
                                : cascade().bounds().units().get(k))
                        .with(
                                ((StructureSpec) Objects.requireNonNull(study.model()))
                                        .outputs()
                                        .get(outputs.get(k)),
                                form.proportion(form.gauges().get(k), coefficient, stiffness),
                                Objects.requireNonNull(
                                        solved.get(outputs.get(k)).bounds())))
                .toList();
        cascade = new Cascade(study.inputs(), ReducedBounds.of(form, first, units), limitStates, solved.size());
    }

    private double[] first() {
        return points.get(0).stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Whether a solve at a point would give a proportional form the bounds of a sign that it lacks. */
    boolean lacksSignAt(double[] point) {
        return form.isProportional()
                && cascade().bounds().at(point).stream().anyMatch(output -> Double.isInfinite(output.scale()));
    }

    /**
     * The reduced bounds leave out what a full solve only estimates or measures, such as the effect of chords. Where there is any,
     * they are widened by the whole half-width of the full solves, in proportion to the energy norms.
     */
    private void allowFor(ReducedBounds bounds, double[] point, Solution solution) {
        for (int k = 0; k < outputs.size(); k++) {
            Quantity output = solution.outputs().get(outputs.get(k));
            if (!output.caveats().isEmpty() || form.gauges().get(k).field().kind() == Field.Kind.INTENSITY) {
                double scale = bounds.at(point).get(k).scale();
                allowances[k] = Math.max(
                        allowances[k],
                        scale > 0 ? Objects.requireNonNull(output.bounds()).halfWidth() / scale : 0);
            }
        }
    }

    /** Full solves on the shared mesh that leave the basis as it is. */
    List<Evaluation> bound(List<double[]> at) {
        return solve(at, List.of(), -1);
    }

    /** What a full solve says of each limit state. */
    List<PointState> states(double[] point, Solution solution) {
        Interval[] box = Stream.concat(
                        Arrays.stream(point).mapToObj(Interval::point),
                        solution.outputs().stream()
                                .map(output ->
                                        Objects.requireNonNullElse(output.bounds(), Interval.point(output.raw()))))
                .toArray(Interval[]::new);
        double[] middle = Arrays.stream(box).mapToDouble(Interval::middle).toArray();
        return limitStates.stream()
                .map(formula -> PointState.of(formula.enclose(box), formula.value(middle)))
                .toList();
    }

    private List<Evaluation> solve(List<double[]> at, List<List<Double>> earlier, int known) {
        if (at.isEmpty()) {
            return List.of();
        }
        Fidelity fidelity = new Fidelity.Shared(List.copyOf(mesh), outputs, List.copyOf(earlier), known);
        List<Evaluation> solved = solver.evaluate(
                at.stream().map(point -> new Request(point, fidelity, true)).toList());
        calls += at.size();
        for (int k = 0; k < at.size(); k++) {
            Solution solution = solved.get(k).solution();
            elements = solution.elements();
            strict &= outputs.stream()
                    .allMatch(output -> solution.outputs().get(output).caveats().isEmpty());
            slots.add(DoubleStream.concat(
                            Arrays.stream(at.get(k)),
                            solution.outputs().stream().mapToDouble(Quantity::raw))
                    .toArray());
        }
        return solved;
    }

    private static List<Double> boxed(double[] point) {
        return Arrays.stream(point).boxed().toList();
    }
}
