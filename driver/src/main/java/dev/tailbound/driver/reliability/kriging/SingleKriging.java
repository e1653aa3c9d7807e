package dev.tailbound.driver.reliability.kriging;

import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.common.surrogate.kriging.Kriging;
import dev.tailbound.common.surrogate.kriging.KrigingTrainer;
import dev.tailbound.common.surrogate.kriging.TrainingPoint;
import dev.tailbound.common.surrogate.kriging.Warp;
import dev.tailbound.driver.reliability.active.FittedSurrogate;
import dev.tailbound.driver.reliability.active.LearningRule;
import dev.tailbound.driver.reliability.simulation.FailureDomains;
import dev.tailbound.worker.classification.Candidate;
import dev.tailbound.worker.classification.Contour;
import dev.tailbound.worker.classification.LearningFunction;
import dev.tailbound.worker.limitstate.PhysicalSpaceSurface;
import java.util.Arrays;
import java.util.List;

/**
 * One kriging model, in standard normal or in {@link PhysicalSpaceSurface} coordinates, whichever is the likelier. A
 * response that is linear in a uniform variable is a sigmoid in its normal coordinate, and takes many more solves there.
 */
public final class SingleKriging {
    /** The lead in deviance beyond which the other coordinates are not tried again. */
    private static final double DECISIVE = 60;

    private final JointDistribution inputs;
    private final LearningFunction learningFunction;
    private final KrigingTrainer normal = new KrigingTrainer(true);
    private final KrigingTrainer physical = new KrigingTrainer(true);
    private boolean unfolded;
    private boolean decided;
    private int comparedAt;

    public SingleKriging(JointDistribution inputs, LearningFunction learningFunction) {
        this.inputs = inputs;
        this.learningFunction = learningFunction;
        // Two variables take few solves either way, and only a surface in normal space can settle whole cells.
        decided = inputs.dimension() <= 2 || !PhysicalSpaceSurface.suits(inputs);
    }

    /** Learns from samples in standard normal space, and has a contour at each of the given values of the limit state. */
    public FittedSurrogate train(List<TrainingPoint> samples, boolean thorough, double... levels) {
        Kriging model = fit(samples, unfolded, thorough);
        if (!decided && samples.size() >= 1.2 * comparedAt) {
            comparedAt = samples.size();
            Kriging other = fit(samples, !unfolded, thorough);
            decided =
                    samples.size() > 4 * inputs.dimension() && Math.abs(other.deviance() - model.deviance()) > DECISIVE;
            if (other.deviance() < model.deviance()) {
                model = other;
                unfolded = !unfolded;
            }
        }
        Warp warp = model.form().warp();
        List<Contour> contours = Arrays.stream(levels)
                .mapToObj(g -> new Contour(0, warp.apply(g)))
                .toList();
        ResponseSurface surface = model.predictor(0);
        FittedSurrogate fitted =
                KrigingRule.fitted(List.of(model), new FailureDomains(List.of(surface), contours), learningFunction);
        return unfolded
                ? new FittedSurrogate(
                        new FailureDomains(List.of(new PhysicalSpaceSurface(surface, inputs)), contours),
                        unfold(fitted.rule()))
                : fitted;
    }

    private Kriging fit(List<TrainingPoint> samples, boolean unfold, boolean thorough) {
        return (unfold ? physical : normal)
                .train(
                        samples.stream()
                                .map(s -> unfold
                                        ? new TrainingPoint(
                                                PhysicalSpaceSurface.coordinates(inputs, s.point()),
                                                s.value(),
                                                s.noise(),
                                                0)
                                        : s)
                                .toList(),
                        thorough);
    }

    private LearningRule unfold(LearningRule rule) {
        return (contour, candidates, count) -> {
            List<Candidate> mapped = candidates.stream()
                    .map(c ->
                            new Candidate(PhysicalSpaceSurface.coordinates(inputs, c.point()), c.priority(), c.doubt()))
                    .toList();
            List<double[]> points = mapped.stream().map(Candidate::point).toList();
            return rule.pick(contour, mapped, count).stream()
                    .map(picked -> candidates.get(points.indexOf(picked)).point())
                    .toList();
        };
    }
}
