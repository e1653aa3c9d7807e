package dev.tailbound.driver.reliability.enclose;

import dev.tailbound.driver.reliability.active.Observation;
import dev.tailbound.driver.reliability.active.StoppingRule;
import dev.tailbound.driver.reliability.simulation.FailureDomains;
import dev.tailbound.driver.reliability.simulation.SampleEstimate;
import dev.tailbound.driver.reliability.simulation.SequentialSampler;
import dev.tailbound.worker.classification.Candidate;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Shares a tolerance among the three errors, anew at each step, so that a little more time would narrow the interval
 * equally wherever it was spent.
 *
 * <p>If a cost C goes as e^-γ in its error e, that makes each share proportional to γ C. Sampling has γ = 2. The solves'
 * cost has γ near 0.6 in the mesh's error and 0.4 in the surrogate's. Costs come from counts, never from a clock, so
 * that a run repeats. What one error leaves of its share goes to the others.
 */
final class ErrorBudget implements StoppingRule {
    /** An unknown that is solved and bounded, with the meshes that led to it, costs as much as this many points. */
    private static final double POINTS_PER_UNKNOWN = 100;

    /** For a solver that does not tell its unknowns. */
    private static final int USUAL_UNKNOWNS = 10_000;

    /** Points of an importance sample, times the square of its relative error at 95 %. */
    private static final double SAMPLING_EFFORT = 20;

    /** Below its usual 60 %, because a point more costs a model call and a finer mesh does not. */
    private static final double MESH_SHARE = 0.45;

    /** A surrogate that is vaguer than this has seen too little for its own error to be believed. */
    private static final double VAGUEST = 0.1;

    private final double tolerance;
    private boolean meshSpent;
    private double sampling;
    private double slack;

    /** With {@code meshSpent}, no solve can be asked for tighter bounds. */
    ErrorBudget(double tolerance, boolean meshSpent) {
        this.tolerance = tolerance;
        this.meshSpent = meshSpent;
        sampling = 0.15 * tolerance;
    }

    /** The relative half-width of Pf that the mesh may cause. */
    double meshShare() {
        return MESH_SHARE * (tolerance - sampling);
    }

    void meshSpent(boolean spent) {
        meshSpent = spent;
    }

    @Override
    public OptionalInt unsettled(SampleEstimate sample, List<Observation> observations, double caution) {
        double solves = POINTS_PER_UNKNOWN
                * observations.stream()
                        .mapToDouble(o -> o.evaluation().solution().dofs())
                        .map(unknowns -> unknowns > 0 ? unknowns : USUAL_UNKNOWNS)
                        .sum();
        // The share s solves s / (1 - s) = 2 C / solves, with C the cost of sampling to s times the tolerance.
        double share = StrictMath.cbrt(2 * SAMPLING_EFFORT / (tolerance * tolerance * solves));
        ErrorWidths widths = learnt(sample);
        sampling = goal(widths) * Math.max(0.05, Math.min(0.4, share));
        slack = goal(widths) - sampling - widths.mesh() - widths.surrogate();
        double allowed = Math.min(VAGUEST, slack + widths.surrogate());
        return widths.surrogate() * 1.1 * caution <= allowed ? OptionalInt.empty() : OptionalInt.of(vaguest(sample));
    }

    @Override
    public OptionalInt unconfirmed(SampleEstimate population, List<List<Candidate>> candidates) {
        ErrorWidths widths = ErrorWidths.of(population);
        double planned = Math.min(widths.sampling(), sampling + 0.5 * Math.max(0, slack));
        return widths.mesh() + widths.surrogate() + planned <= goal(widths)
                ? OptionalInt.empty()
                : OptionalInt.of(vaguest(population));
    }

    @Override
    public double cov() {
        return Math.min(0.1, (sampling + 0.5 * Math.max(0, slack)) / 2.05);
    }

    @Override
    public @Nullable String shortfall(SampleEstimate population) {
        ErrorWidths widths = ErrorWidths.of(population);
        String unresolved = SequentialSampler.shortfall(population, Double.POSITIVE_INFINITY, "");
        if (unresolved != null || widths.total() <= tolerance) {
            return unresolved;
        }
        return (goal(widths) > tolerance ? "the mesh cannot be refined further" : "max_population was reached") + ": "
                + widths.describe(tolerance);
    }

    @Override
    public String distance(SampleEstimate count) {
        return ErrorWidths.of(count).describe(tolerance);
    }

    /** The tolerance; or, if the mesh rules that out, the width at which more of the rest would be wasted. */
    private double goal(ErrorWidths widths) {
        return meshSpent && widths.mesh() > 0.9 * tolerance ? 1.25 * widths.mesh() : tolerance;
    }

    /** A small sample's own sampling error must not dilute the other two. */
    private static ErrorWidths learnt(SampleEstimate sample) {
        ErrorWidths widths = ErrorWidths.of(sample);
        double middle = sample.range().middle();
        double factor = middle > 0 ? sample.interval().middle() / middle : 1;
        return new ErrorWidths(widths.mesh() * factor, widths.surrogate() * factor, 0);
    }

    private static int vaguest(SampleEstimate count) {
        return count.probabilities().get(FailureDomains.LEAST).misclassified()
                        > count.probabilities().get(FailureDomains.GREATEST).misclassified()
                ? FailureDomains.LEAST
                : FailureDomains.GREATEST;
    }
}
