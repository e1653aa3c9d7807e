package dev.tailbound.driver.reliability.form;

import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.common.result.Errors;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.method.MethodSpec;
import dev.tailbound.driver.service.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The first-order and second-order reliability methods. Several design points count as a series system. */
public final class Form {

    private static final long USUAL_LIMIT = 1000;
    private static final double DISAGREEMENT = 1.3;

    private final Study study;
    private final BudgetedLimitState g;
    private final DesignPoints search;
    private final List<DesignPoints.Found> found;
    private final List<String> warnings = new ArrayList<>();

    private Form(Study study, Derivatives derivatives, boolean cheap, long limit) {
        this.study = study;
        g = new BudgetedLimitState(derivatives, limit);
        int dimension = study.inputs().dimension();
        // By differences the curvatures cost more than the search itself beyond about ten variables.
        boolean curved = isSecondOrder() || dimension <= (derivatives.isExact() ? 300 : 10);
        search = new DesignPoints(g, dimension, cheap, curved, SplitMix.child(study.seed(), 0));
        found = search.significant();
    }

    /** On the study's own model, at its finest. */
    public static Estimate run(Study study, Solver solver) {
        return run(study, Derivatives.of(study, solver, study.finest()), study.model() == null, 0);
    }

    /**
     * On any form of the limit state.
     *
     * @param cheap whether an evaluation costs next to nothing
     * @param spent calls that already count against {@code max_calls}
     */
    public static Estimate run(Study study, Derivatives derivatives, boolean cheap, long spent) {
        return new Form(study, derivatives, cheap, study.method().maxCallsOr(USUAL_LIMIT) - spent).estimate();
    }

    private boolean isSecondOrder() {
        return study.method().type() == MethodSpec.Type.SORM;
    }

    private Estimate estimate() {
        g.firstRefusal()
                .ifPresent(cause ->
                        warnings.add("The search stepped back from points with no value. The first: " + cause));
        DesignPoint unresolved = search.unresolved().orElse(null);
        if (unresolved != null) {
            double pf = StandardNormal.cdf(-search.side() * Math.abs(unresolved.beta()));
            return result(pf, unresolved.flaw(), findings(List.of(unresolved)));
        }
        if (found.isEmpty()) {
            String cause =
                    g.isExhausted() ? "max_calls allows no gradient" : "the limit state has no slope at any start";
            return result(search.side() > 0 ? 0 : 1, cause + ", so there is no design point", List.of());
        }
        if (found.size() > 1) {
            warnings.add(
                    "There are " + found.size() + " design points. Pf is that of their union; design_point and alpha"
                            + " are the nearest one's. A sampling method gives a safer answer.");
        }
        Curvatures nearest = found.get(0).curvatures();
        // Moving the limit state by d changes Pf by a factor of about exp((β + 1) d) or less.
        if (nearest != null
                && (nearest.beta() + 1) * nearest.misfit(found.get(0).point(), g) > Math.log(DISAGREEMENT)) {
            warnings.add(
                    "Beside the design point the limit state leaves both its plane and its paraboloid, so Pf may be"
                            + " far off. Use a sampling method.");
        }
        if (g.isExhausted()) {
            warnings.add("max_calls cut short the search for further design points.");
        }
        List<Finding> findings =
                findings(found.stream().map(DesignPoints.Found::point).toList());
        double firstOrder =
                union(each -> StandardNormal.cdf(-Math.abs(each.point().beta())));
        Finding.SecondOrder formulas = new Finding.SecondOrder(
                secondOrder(Curvatures::breitung),
                secondOrder(Curvatures::hohenbichler),
                secondOrder(Curvatures::tvedt));
        if (!isSecondOrder()) {
            doubtFirstOrder(firstOrder, formulas.breitung());
            return result(firstOrder, null, findings);
        }
        findings.add(formulas);
        if (Double.isNaN(formulas.breitung())) {
            String cause = isMeasured()
                    ? "Breitung's formula is not valid: the limit state curves towards the origin almost as a sphere"
                            + " does"
                    : "the curvatures could not be measured" + (g.isExhausted() ? " within max_calls" : "");
            return result(firstOrder, cause + ", so Pf is only of first order", findings);
        }
        doubtSecondOrder("Hohenbichler's", formulas.hohenbichler(), formulas.breitung());
        doubtSecondOrder("Tvedt's", formulas.tvedt(), formulas.breitung());
        return result(formulas.breitung(), null, findings);
    }

    private boolean isMeasured() {
        return found.stream().allMatch(each -> each.curvatures() != null);
    }

    private void doubtFirstOrder(double pf, double breitung) {
        if (!isMeasured()) {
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

    private double secondOrder(ToDoubleFunction<Curvatures> formula) {
        return union(each -> each.curvatures() == null ? Double.NaN : formula.applyAsDouble(each.curvatures()));
    }

    /** Pf, from each design point's probability of the side away from the origin. */
    private double union(ToDoubleFunction<DesignPoints.Found> beyond) {
        double[] probabilities = found.stream().mapToDouble(beyond).toArray();
        if (Arrays.stream(probabilities).anyMatch(Double::isNaN)) {
            return Double.NaN;
        }
        double union = SeriesSystem.union(
                probabilities, found.stream().map(each -> each.point().alpha()).toList());
        return search.side() > 0 ? union : 1 - union;
    }

    private List<Finding> findings(List<DesignPoint> points) {
        JointDistribution inputs = study.inputs();
        double[] alpha = inputs.importance(points.get(0).alpha());
        List<Finding.LocalDesignPoint> listed = points.stream()
                .map(point -> new Finding.LocalDesignPoint(point.beta(), inputs.named(inputs.toPhysical(point.u()))))
                .toList();
        return new ArrayList<>(List.of(
                new Finding.Sensitivity(
                        inputs.named(Arrays.stream(alpha).map(a -> a * a).toArray()),
                        listed.get(0).point()),
                new Finding.DesignPoints(inputs.named(alpha), listed)));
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
