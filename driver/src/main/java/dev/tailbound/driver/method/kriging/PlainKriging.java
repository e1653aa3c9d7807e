package dev.tailbound.driver.method.kriging;

import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.surrogate.Kriging;
import dev.tailbound.common.surrogate.KrigingTrainer;
import dev.tailbound.common.surrogate.Sample;
import dev.tailbound.driver.method.learning.LearningRule;
import dev.tailbound.driver.method.learning.Observation;
import dev.tailbound.driver.method.learning.Surrogate;
import dev.tailbound.driver.method.sampling.Domains;
import dev.tailbound.worker.pass.Candidate;
import dev.tailbound.worker.pass.Shortlist;
import dev.tailbound.worker.pass.Unfolded;
import java.util.List;

/**
 * Kriging of the plain outputs, in standard normal or in {@link Unfolded} coordinates, whichever is the likelier. A
 * response that is linear in a uniform variable is a sigmoid in its normal coordinate, and takes many more solves there.
 */
final class PlainKriging implements Surrogate {
    /** The lead in deviance beyond which the other coordinates are not tried again. */
    private static final double DECISIVE = 60;

    private final JointDistribution inputs;
    private final Shortlist.Ranking ranking;
    private final KrigingTrainer normal = new KrigingTrainer(true);
    private final KrigingTrainer physical = new KrigingTrainer(true);
    private boolean unfolded;
    private boolean decided;
    private int comparedAt;

    PlainKriging(JointDistribution inputs, Shortlist.Ranking ranking) {
        this.inputs = inputs;
        this.ranking = ranking;
        decided = !Unfolded.suits(inputs);
    }

    @Override
    public Belief train(List<Observation> observations, boolean thorough) {
        Kriging model = fit(observations, unfolded, thorough);
        if (!decided && observations.size() >= 1.2 * comparedAt) {
            comparedAt = observations.size();
            Kriging other = fit(observations, !unfolded, thorough);
            decided = observations.size() > 4 * inputs.dimension()
                    && Math.abs(other.deviance() - model.deviance()) > DECISIVE;
            if (other.deviance() < model.deviance()) {
                model = other;
                unfolded = !unfolded;
            }
        }
        Belief belief = KrigingRule.belief(List.of(model), ranking);
        return unfolded
                ? new Belief(
                        Domains.of(
                                List.of(new Unfolded(belief.domains().surfaces().get(0), inputs))),
                        unfold(belief.rule()))
                : belief;
    }

    private Kriging fit(List<Observation> observations, boolean unfold, boolean thorough) {
        return (unfold ? physical : normal)
                .train(
                        observations.stream()
                                .map(o -> Sample.exact(unfold ? Unfolded.coordinates(inputs, o.u()) : o.u(), o.raw()))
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
