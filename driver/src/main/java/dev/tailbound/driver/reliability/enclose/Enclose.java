package dev.tailbound.driver.reliability.enclose;

import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.result.MeshError;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.reliability.active.BudgetedSolver;
import dev.tailbound.driver.reliability.active.FittedSurrogate;
import dev.tailbound.driver.reliability.active.MeshHierarchyRule;
import dev.tailbound.driver.reliability.active.Observation;
import dev.tailbound.driver.reliability.active.PipelinedRule;
import dev.tailbound.driver.reliability.active.Strategy;
import dev.tailbound.driver.reliability.active.Surrogate;
import dev.tailbound.driver.reliability.response.MeshTarget;
import dev.tailbound.driver.reliability.response.ResponseKriging;
import dev.tailbound.driver.reliability.simulation.SampleEstimate;
import dev.tailbound.worker.classification.LearningFunction;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Kriging of the middle and the half-width of each output's bounds, with a contour on either side of the limit state for
 * the error of the mesh.
 *
 * <p>A model that refines itself is asked for the half-width of g that gives the mesh its share of the tolerance. A
 * fourth contour measures the slope of ln Pf against g that this needs. Any other model is solved on its meshes in turn.
 */
public final class Enclose implements Surrogate, PipelinedRule, MeshTarget {
    /** A point's bounds need be no tighter than this share of its distance from failure. */
    private static final double MARGIN = 0.02;

    /** Of each output, for the first design: nothing is known of the limit state yet, and so the values of a sweep share these solves. */
    private static final double FIRST_TOLERANCE = 3e-2;

    private static final double ROUND_OFF = 1e-9;
    private static final int GAUGE = 3;

    private final ModelSpec model;
    private final BudgetedSolver solves;
    private final ErrorBudget budget;
    private final ResponseKriging kriging;
    private final Study study;

    /** The half-width of each solve whose refinement stopped short of what was asked. */
    private final IdentityHashMap<Observation, Double> spent = new IdentityHashMap<>();

    /** The limit state with its modes in one unit, so that one half-width means the same for each. */
    private Formula limitState;

    private double target;
    private double gauge;
    private double thrift = 1;

    private Enclose(Study study, ModelSpec model, BudgetedSolver solves) {
        this.study = study;
        this.model = model;
        this.solves = solves;
        limitState = study.limitState();
        budget = new ErrorBudget(study.method().toleranceOrDefault(), !model.refines());
        kriging = new ResponseKriging(study, study.method().learnOrDefault(), LearningFunction.DOUBT, this);
    }

    public static Strategy strategy(Study study, ModelSpec model, BudgetedSolver solves) {
        Enclose method = new Enclose(study, model, solves);
        return new Strategy(method, method, LearningFunction.DOUBT, method.budget, MeshError.BOUNDED);
    }

    @Override
    public List<Observation> observe(List<double[]> points) {
        return model.refines()
                ? noted(solves.at(points, fidelity(), true))
                : MeshHierarchyRule.untilClear(solves, model).observe(points);
    }

    @Override
    public Supplier<List<Observation>> start(double[] point) {
        if (!model.refines()) {
            return MeshHierarchyRule.untilClear(solves, model).start(point);
        }
        Supplier<List<Observation>> pending = solves.start(point, fidelity(), true);
        return () -> noted(pending.get());
    }

    private Fidelity fidelity() {
        return target > 0
                ? new Fidelity.Adaptive(ROUND_OFF, target, MARGIN, limitState)
                : Fidelity.Adaptive.of(FIRST_TOLERANCE);
    }

    /** Notes the solves that fell short of what they were asked for. */
    private List<Observation> noted(List<Observation> made) {
        for (Observation observation : made) {
            Interval g = bounds(observation);
            if (observation.fidelity() instanceof Fidelity.Adaptive asked
                    && asked.absolute() > 0
                    && g.halfWidth() > 1.001 * Math.max(asked.absolute(), MARGIN * Math.abs(g.middle()))) {
                spent.put(observation, g.halfWidth());
            }
        }
        return made;
    }

    /** A solve's bounds on the rescaled limit state. */
    private Interval bounds(Observation observation) {
        if (limitState.equals(study.limitState()) || observation.evaluation().crashed()) {
            return observation.bounds();
        }
        return limitState.enclose(Stream.concat(
                        Arrays.stream(study.inputs().toPhysical(observation.u()))
                                .mapToObj(Interval::point),
                        observation.evaluation().solution().outputs().stream()
                                .map(output ->
                                        Objects.requireNonNullElse(output.bounds(), Interval.point(output.raw()))))
                .toArray(Interval[]::new));
    }

    @Override
    public int designSize(int dimension) {
        return kriging.designSize(dimension);
    }

    @Override
    public FittedSurrogate train(List<Observation> observations, boolean thorough) {
        limitState = kriging.rescaledLimitState(observations);
        if (gauge == 0) {
            double[] sizes = observations.stream()
                    .mapToDouble(o -> Math.abs(bounds(o).middle()))
                    .filter(g -> g > 0)
                    .sorted()
                    .toArray();
            // Stored solves crowd the contour, where g says nothing of its own scale.
            gauge = sizes.length == 0 ? 0.1 : Math.max(0.1 * sizes[0], 0.003 * sizes[3 * sizes.length / 4]);
            target = gauge * budget.meshShare();
        }
        budget.meshSpent(!model.refines() || spent.values().stream().anyMatch(width -> width > target));
        return kriging.train(observations, thorough);
    }

    @Override
    public double halfWidth() {
        return model.refines() ? target : 0;
    }

    @Override
    public boolean isSpent(Observation observation) {
        return model.refines()
                ? spent.containsKey(observation)
                : observation.fidelity().equals(model.finest());
    }

    @Override
    public double gauge() {
        return gauge;
    }

    @Override
    public void sampled(SampleEstimate sample) {
        kriging.sampled(sample);
        double pf = sample.central().pf();
        double rise = pf > 0 ? StrictMath.log(sample.probabilities().get(GAUGE).pf() / pf) : Double.NaN;
        if (Double.isNaN(rise)) {
            return;
        }
        // Where g jumps across zero, or nearly everything fails, Pf hardly depends on g and any target will do.
        double wanted = thrift * gauge * budget.meshShare() / Math.max(rise, 0.02);
        if (wanted < 0.8 * target || wanted > 1.25 * target) {
            target = wanted;
        } else if (spent.isEmpty() && sample.meshWidth() > 1.7 * budget.meshShare()) {
            // The bands of several outputs add up, and each is the widest of its solves.
            thrift = Math.max(0.1, 0.85 * thrift);
        }
        gauge *= rise > 0.3 ? 0.15 / rise : rise < 0.05 && pf < 0.5 ? 3 : 1;
    }
}
