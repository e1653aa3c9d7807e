package dev.tailbound.driver.reliability.form;

import dev.tailbound.common.fault.NoValueException;
import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.common.result.Errors;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.method.MethodSpec;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.driver.service.Solver;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The first-order and second-order reliability methods. Each mode of a system is searched on its own, and the design
 * points are joined as a series system of parallel ones.
 */
public final class Form {
    /**
     * What the limit state is evaluated on.
     *
     * @param exact whether the solver answers requests for derivatives
     * @param cheap whether an evaluation costs next to nothing
     * @param spent calls that already count against {@code max_calls}
     * @param crashRegions half-spaces, by their nearest points, that are known to count as failures
     */
    public record Subject(Solver solver, boolean exact, boolean cheap, long spent, List<double[]> crashRegions) {}

    public static final long USUAL_LIMIT = 1000;
    private static final double DISAGREEMENT = 1.3;

    /** Under {@code on_error: abort}, crashes that may hold more than this share of Pf end the run. */
    private static final double TOLERATED_CRASHES = 0.05;

    private final Study study;
    private final SharedSolves solves;
    private final SystemSearch search;
    private final List<double[]> crashRegions;
    private final List<String> warnings = new ArrayList<>();

    private Form(Study study, Subject subject) {
        this.study = study;
        solves = new SharedSolves(
                subject.solver(), Math.max(1, study.method().maxCallsOr(USUAL_LIMIT) - subject.spent()));
        crashRegions = new ArrayList<>(subject.crashRegions());
        double[] median = study.inputs().toPhysical(new double[study.inputs().dimension()]);
        if (solves.crashesAt(List.of(request(median))).get(0)
                && solves.crashes().stream().allMatch(crash -> crash.aborts() == null)) {
            throw new RunFailedException("the solver crashed at the median, "
                    + study.inputs().describe(median) + ", where the search starts");
        }
        solves.evaluate(List.of(request(median)));
        Formula limitState = study.limitState();
        CutSets cutSets = CutSets.of(limitState, solves.slots().get(0));
        SystemSearch split = new SystemSearch(study, cutSets, solves, subject.exact(), subject.cheap());
        if (!cutSets.isWhole() && !cutSets.holdsAt(limitState, solves.slots())) {
            warnings.add(
                    "The modes act in series at some points and in parallel at others, so the limit state was searched"
                            + " as one, and a mode may have been missed.");
            split = new SystemSearch(study, CutSets.whole(limitState), solves, subject.exact(), subject.cheap());
        }
        search = split;
    }

    /** On the study's own model, at its finest. */
    public static Estimate run(Study study, Solver solver) {
        ModelSpec model = study.model();
        return run(study, new Subject(solver, model == null || model.differentiable(), model == null, 0, List.of()));
    }

    public static Estimate run(Study study, Subject subject) {
        return new Form(study, subject).estimate();
    }

    private boolean isSecondOrder() {
        return study.method().type() == MethodSpec.Type.SORM;
    }

    private Request request(double[] x) {
        return new Request(x, study.finest(), false);
    }

    private Estimate estimate() {
        boolean misfits = search.cutSets().stream()
                .filter(cut -> cut.failsWithin(search.reach() - 1))
                .anyMatch(CutSetSearch::misfits);
        countCrashes();
        List<Finding> modes = FormFindings.modes(study, search);
        solves.firstRefusal()
                .ifPresent(cause ->
                        warnings.add("The search stepped back from points with no value. The first: " + cause));
        FailureUnion union = FailureUnion.of(search.cutSets(), crashRegions);
        List<LocalFailure> points = union.significant();
        Estimate unresolved = unresolved(union);
        if (unresolved != null) {
            return unresolved.with(List.of(), modes);
        }
        if (points.size() > 1) {
            warnings.add(
                    "There are " + points.size() + " design points. Pf is that of their union; design_point and alpha"
                            + " are the nearest one's. A sampling method gives a safer answer.");
        }
        if (misfits) {
            warnings.add(
                    "Beside the design point the limit state leaves both its plane and its paraboloid, so Pf may be"
                            + " far off. Use a sampling method.");
        }
        List<Finding> findings = new ArrayList<>(FormFindings.designPoints(study.inputs(), points));
        findings.addAll(modes);
        String cut =
                solves.isExhausted() ? "max_calls cut the search short, so a design point may have been missed" : null;
        boolean measured = points.stream().allMatch(point -> point.curvatures() != null);
        Finding.SecondOrder formulas = new Finding.SecondOrder(
                union.secondOrder(Curvatures::breitung),
                union.secondOrder(Curvatures::hohenbichler),
                union.secondOrder(Curvatures::tvedt));
        if (!isSecondOrder()) {
            doubtFirstOrder(union.firstOrder(), formulas.breitung(), measured);
            return result(union.firstOrder(), cut, findings);
        }
        findings.add(formulas);
        if (Double.isNaN(formulas.breitung())) {
            String cause = measured
                    ? "Breitung's formula is not valid: the limit state curves towards the origin almost as a sphere"
                            + " does"
                    : "the curvatures could not be measured" + (solves.isExhausted() ? " within max_calls" : "");
            return result(union.firstOrder(), cause + ", so Pf is only of first order", findings);
        }
        doubtSecondOrder("Hohenbichler's", formulas.hohenbichler(), formulas.breitung());
        doubtSecondOrder("Tvedt's", formulas.tvedt(), formulas.breitung());
        return result(formulas.breitung(), cut, findings);
    }

    /** Crashes beyond a design point's plane are failures already. The others lie in regions of their own. */
    private void countCrashes() {
        JointDistribution inputs = study.inputs();
        FailureUnion known = FailureUnion.of(search.cutSets(), crashRegions);
        List<SharedSolves.Crash> apart = solves.crashes().stream()
                .filter(crash -> {
                    double[] u = inputs.toStandard(crash.x());
                    return Vectors.norm(u) <= Points.REACH && !known.holds(u);
                })
                .toList();
        if (apart.isEmpty()) {
            return;
        }
        NoValueException aborts = apart.get(0).aborts();
        try {
            List<double[]> regions = new CrashRegions(points -> solves.crashesAt(points.stream()
                            .map(u -> request(inputs.toPhysical(u)))
                            .toList()))
                    .around(
                            apart.stream()
                                    .map(crash -> inputs.toStandard(crash.x()))
                                    .toList(),
                            aborts == null);
            if (aborts == null) {
                crashRegions.addAll(regions);
                warnings.add(
                        "Where the solver crashes outside the failure domain, that region was taken for a half-space"
                                + " and counted as a further mode.");
            } else if (FailureUnion.of(search.cutSets(), regions).firstOrder()
                    > (1 + TOLERATED_CRASHES) * known.firstOrder()) {
                throw aborts;
            }
        } catch (SharedSolves.Exhausted e) {
            warnings.add("max_calls left no solves to find where the solver crashes.");
        }
    }

    /** The answer if some cut set may matter and has no design point, or nothing has one; else null. */
    private @Nullable Estimate unresolved(FailureUnion union) {
        boolean empty = union.parts().isEmpty();
        for (CutSetSearch cut : search.cutSets()) {
            DesignPoint stalled = cut.unresolved().orElse(null);
            boolean lost = stalled != null || cut.found().isEmpty();
            boolean blocked = stalled != null
                    && crashRegions.stream().anyMatch(region -> CrashRegions.holds(region, stalled.u(), 0.9));
            if (!lost || blocked) {
                continue;
            }
            if (!empty && !cut.failsWithin(search.reach())) {
                String warning =
                        "The search found no design point for some mode, and no probe failed in it. It is not counted.";
                if (!cut.isRemote() && !warnings.contains(warning)) {
                    warnings.add(warning);
                }
            } else if (stalled != null) {
                double pf = StandardNormal.cdf((cut.failsAtOrigin() ? 1 : -1) * Math.abs(stalled.beta()));
                String flaw = solves.isExhausted()
                        ? "max_calls was reached before the search found a design point"
                        : stalled.flaw();
                return result(
                        search.cutSets().size() > 1 ? Math.max(pf, union.firstOrder()) : pf,
                        flaw,
                        FormFindings.designPoints(study.inputs(), List.of(LocalFailure.of(stalled, null))));
            } else {
                String cause = solves.isExhausted()
                        ? "max_calls allows no gradient"
                        : "the limit state has no slope at any start";
                return result(
                        cut.failsAtOrigin() ? 1 : union.firstOrder(),
                        cause + ", so there is no design point",
                        List.of());
            }
        }
        return null;
    }

    private void doubtFirstOrder(double pf, double breitung, boolean measured) {
        if (!measured) {
            warnings.add("The curvatures were not measured, so the design point may be a saddle. sorm measures them.");
        } else if (Double.isNaN(breitung)) {
            warnings.add("The limit state curves strongly towards the origin, so a tangent plane may be far off. Use a"
                    + " sampling method.");
        } else if (disagree(pf, breitung)) {
            warnings.add(
                    String.format(Locale.ROOT, "The limit state is curved: to second order, Pf is %.3e.", breitung));
        }
    }

    private void doubtSecondOrder(String name, double pf, double breitung) {
        if (Double.isNaN(pf)) {
            warnings.add(
                    name + " formula is not valid for curvatures as strong as these, and Breitung's may be far off.");
        } else if (disagree(pf, breitung)) {
            warnings.add(String.format(
                    Locale.ROOT, "%s formula gives %.3e, far from Breitung's. Use a sampling method.", name, pf));
        }
    }

    private static boolean disagree(double a, double b) {
        return Math.abs(a - b) > (DISAGREEMENT - 1) * Math.min(Math.min(a, b), 1 - Math.max(a, b));
    }

    private Estimate result(double pf, @Nullable String reason, List<Finding> findings) {
        return new Estimate(
                pf,
                Double.NaN,
                null,
                new Errors(null, null, null),
                study.plainMeshError(),
                0,
                0,
                reason,
                List.copyOf(warnings),
                List.copyOf(findings));
    }
}
