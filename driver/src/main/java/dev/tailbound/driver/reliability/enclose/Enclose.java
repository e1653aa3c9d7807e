package dev.tailbound.driver.reliability.enclose;

import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.result.MeshError;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surrogate.kriging.TrainingPoint;
import dev.tailbound.driver.reliability.active.BudgetedSolver;
import dev.tailbound.driver.reliability.active.FidelityRule;
import dev.tailbound.driver.reliability.active.FittedSurrogate;
import dev.tailbound.driver.reliability.active.Observation;
import dev.tailbound.driver.reliability.active.Strategy;
import dev.tailbound.driver.reliability.active.Surrogate;
import dev.tailbound.driver.reliability.kriging.GuaranteedKriging;
import dev.tailbound.driver.reliability.kriging.SingleKriging;
import dev.tailbound.driver.reliability.simulation.SampleEstimate;
import dev.tailbound.worker.classification.LearningFunction;
import java.util.List;
import java.util.function.Predicate;

/**
 * Kriging of the middle of adaptive solves' bounds, with a contour on either side of zero for the error of the mesh.
 *
 * <p>Errors of the mesh may all lean one way, so no number of solves averages them out. The contours therefore stand
 * off by the widest half-width among the solves that met the target, or could not. A solve with wider bounds, far from
 * the limit state or made under an earlier target, carries the excess as noise.
 *
 * <p>The target is the half-width of g that gives the mesh its share of the tolerance. A fourth contour measures the
 * slope of ln Pf against g that this needs.
 */
public final class Enclose implements Surrogate, FidelityRule {
    /** A point's bounds need be no tighter than this share of its distance from failure. */
    private static final double MARGIN = 0.02;

    /** Of each output, for the first design: nothing is known of the limit state yet. */
    private static final double FIRST_TOLERANCE = 1e-3;

    private static final double ROUND_OFF = 1e-9;
    private static final int GAUGE = 3;

    private final Study study;
    private final BudgetedSolver solves;
    private final ErrorBudget budget;
    private final SingleKriging kriging;
    private double target;
    private double gauge;

    private Enclose(Study study, BudgetedSolver solves, ErrorBudget budget) {
        this.study = study;
        this.solves = solves;
        this.budget = budget;
        kriging = new SingleKriging(study.inputs(), LearningFunction.DOUBT);
    }

    public static Strategy strategy(Study study, ModelSpec model, BudgetedSolver solves) {
        ErrorBudget budget = new ErrorBudget(study.method().toleranceOrDefault(), !model.refines());
        if (!model.refines()) {
            return GuaranteedKriging.strategy(study, model, solves).until(budget);
        }
        Enclose method = new Enclose(study, solves, budget);
        return new Strategy(method, method, LearningFunction.DOUBT, budget, MeshError.BOUNDED);
    }

    @Override
    public List<Observation> observe(List<double[]> points) {
        double relative = target > 0 ? ROUND_OFF : FIRST_TOLERANCE;
        return solves.at(points, new Fidelity.Adaptive(relative, target, MARGIN, study.limitState()), true);
    }

    @Override
    public FittedSurrogate train(List<Observation> observations, boolean thorough) {
        if (gauge == 0) {
            gauge = 0.1
                    * observations.stream()
                            .mapToDouble(o -> Math.abs(o.value()))
                            .filter(g -> g > 0)
                            .min()
                            .orElse(1);
            target = gauge * budget.meshShare();
        }
        double spent = widest(observations, Enclose::isSpent);
        double met = widest(observations, o -> o.bounds().halfWidth() <= 1.3 * target);
        double tightest = observations.stream()
                .mapToDouble(o -> o.bounds().halfWidth())
                .min()
                .orElseThrow();
        double level = Math.max(spent, tightest > 1.3 * target ? target : met);
        budget.meshSpent(spent > target);
        return kriging.train(
                observations.stream()
                        .map(o -> new TrainingPoint(
                                o.u(), o.value(), Math.max(0, o.bounds().halfWidth() - level), 0))
                        .toList(),
                thorough,
                0,
                -level,
                level,
                gauge);
    }

    @Override
    public void sampled(SampleEstimate sample) {
        double pf = sample.central().pf();
        double rise = pf > 0 ? StrictMath.log(sample.probabilities().get(GAUGE).pf() / pf) : Double.NaN;
        if (Double.isNaN(rise)) {
            return;
        }
        // Where g jumps across zero, or nearly everything fails, Pf hardly depends on g and any target will do.
        double wanted = gauge * budget.meshShare() / Math.max(rise, 0.02);
        if (wanted < 0.8 * target || wanted > 1.25 * target) {
            target = wanted;
        }
        gauge *= rise > 0.3 ? 0.15 / rise : rise < 0.05 && pf < 0.5 ? 3 : 1;
    }

    /** Whether refinement stopped short of what was asked. */
    private static boolean isSpent(Observation observation) {
        return observation.fidelity() instanceof Fidelity.Adaptive asked
                && asked.absolute() > 0
                && observation.bounds().halfWidth()
                        > 1.001 * Math.max(asked.absolute(), MARGIN * Math.abs(observation.value()));
    }

    private static double widest(List<Observation> observations, Predicate<Observation> chosen) {
        return observations.stream()
                .filter(chosen)
                .mapToDouble(o -> o.bounds().halfWidth())
                .max()
                .orElse(0);
    }
}
