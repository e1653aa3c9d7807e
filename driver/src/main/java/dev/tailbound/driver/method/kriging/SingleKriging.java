package dev.tailbound.driver.method.kriging;

import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.surface.Surface;
import dev.tailbound.common.surrogate.Kriging;
import dev.tailbound.common.surrogate.KrigingTrainer;
import dev.tailbound.common.surrogate.Sample;
import dev.tailbound.common.surrogate.Warp;
import dev.tailbound.driver.method.learning.LearningRule;
import dev.tailbound.driver.method.learning.Surrogate.Belief;
import dev.tailbound.driver.method.sampling.Domains;
import dev.tailbound.worker.pass.Candidate;
import dev.tailbound.worker.pass.Contour;
import dev.tailbound.worker.pass.Shortlist;
import dev.tailbound.worker.pass.Unfolded;
import java.util.Arrays;
import java.util.List;

/**
 * One kriging model, in standard normal or in {@link Unfolded} coordinates, whichever is the likelier. A
 * response that is linear in a uniform variable is a sigmoid in its normal coordinate, and takes many more solves there.
 */
public final class SingleKriging {
    /** The lead in deviance beyond which the other coordinates are not tried again. */
    private static final double DECISIVE = 60;

    private final JointDistribution inputs;
    private final Shortlist.Ranking ranking;
    private final KrigingTrainer normal = new KrigingTrainer(true);
    private final KrigingTrainer physical = new KrigingTrainer(true);
    private boolean unfolded;
    private boolean decided;
    private int comparedAt;

    public SingleKriging(JointDistribution inputs, Shortlist.Ranking ranking) {
        this.inputs = inputs;
        this.ranking = ranking;
        // Two variables take few solves either way, and only a surface in normal space can settle whole cells.
        decided = inputs.dimension() <= 2 || !Unfolded.suits(inputs);
    }

    /** Learns from samples in standard normal space, and has a contour at each of the given values of the limit state. */
    public Belief train(List<Sample> samples, boolean thorough, double... levels) {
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
        Surface surface = model.predictor(0);
        Belief belief = KrigingRule.belief(List.of(model), new Domains(List.of(surface), contours), ranking);
        return unfolded
                ? new Belief(new Domains(List.of(new Unfolded(surface, inputs)), contours), unfold(belief.rule()))
                : belief;
    }

    private Kriging fit(List<Sample> samples, boolean unfold, boolean thorough) {
        return (unfold ? physical : normal)
                .train(
                        samples.stream()
                                .map(s -> unfold
                                        ? new Sample(Unfolded.coordinates(inputs, s.point()), s.value(), s.noise(), 0)
                                        : s)
                                .toList(),
                        thorough);
    }

    private LearningRule unfold(LearningRule rule) {
        return (contour, candidates, count) -> {
            List<Candidate> mapped = candidates.stream()
                    .map(c -> new Candidate(Unfolded.coordinates(inputs, c.point()), c.priority(), c.doubt()))
                    .toList();
            List<double[]> points = mapped.stream().map(Candidate::point).toList();
            return rule.pick(contour, mapped, count).stream()
                    .map(picked -> candidates.get(points.indexOf(picked)).point())
                    .toList();
        };
    }
}
