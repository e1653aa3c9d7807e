package dev.tailbound.driver.reliability.kriging;

import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surrogate.kriging.Kriging;
import dev.tailbound.driver.reliability.active.FittedSurrogate;
import dev.tailbound.driver.reliability.active.LearningRule;
import dev.tailbound.driver.reliability.simulation.FailureDomains;
import dev.tailbound.worker.classification.Candidate;
import dev.tailbound.worker.classification.Contour;
import dev.tailbound.worker.classification.LearningFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Picks points by what kriging knows. After each pick the covariance is conditioned on that point, which does not
 * need its value, so that a batch spreads out.
 *
 * <p>{@code U} and {@code EFF} judge each candidate alone. {@code DOUBT} takes the one that removes most of all the
 * candidates' doubt, Σ doubt (1 - √(1 - ρ²)), with ρ the correlation of their errors.
 *
 * @param models one for each surface of {@code domains}, which is its prediction at level 0
 */
public record KrigingRule(List<Kriging> models, FailureDomains domains, LearningFunction learningFunction)
        implements LearningRule {
    public static FittedSurrogate fitted(
            List<Kriging> models, FailureDomains domains, LearningFunction learningFunction) {
        return new FittedSurrogate(domains, new KrigingRule(models, domains, learningFunction));
    }

    /** One domain for each model. */
    public static FittedSurrogate fitted(List<Kriging> models, LearningFunction learningFunction) {
        return fitted(
                models,
                FailureDomains.of(
                        models.stream().map(model -> model.predictor(0)).toList()),
                learningFunction);
    }

    @Override
    public List<double[]> pick(int contour, List<Candidate> candidates, int count) {
        Contour target = domains.contours().get(contour);
        Kriging model = models.get(target.surface());
        List<double[]> points = candidates.stream().map(Candidate::point).toList();
        Points values = Points.evaluated(points, domains.surfaces().get(target.surface()));
        UncertaintyReduction reduction = new UncertaintyReduction(
                model.covariance(points, new double[points.size()]),
                UncertaintyReduction.weights(candidates),
                model.noise(0));
        return spread(values, target, learningFunction, count, reduction).stream()
                .map(points::get)
                .toList();
    }

    /** What is known of the errors at some candidates, as solves would change it. */
    public interface Knowledge {
        /** The doubt that a solve at one point would remove. */
        double removedBy(int point);

        /** The share of a point's first variance that is left. */
        double varianceLeft(int point);

        void observe(int point);
    }

    /** The positions of the best {@code count} of some evaluated candidates, each judged as if the earlier ones were solved. */
    public static List<Integer> spread(
            Points values, Contour target, LearningFunction learningFunction, int count, Knowledge knowledge) {
        List<Integer> picked = new ArrayList<>();
        boolean[] taken = new boolean[values.size];
        while (picked.size() < Math.min(count, values.size)) {
            double[] scores = new double[values.size];
            Arrays.setAll(scores, i -> {
                if (learningFunction == LearningFunction.DOUBT) {
                    return knowledge.removedBy(i);
                }
                double deviation = Math.sqrt(values.variance[i] * knowledge.varianceLeft(i));
                return learningFunction.score(
                        Math.abs(values.values(target.side())[i] - target.level()) / deviation, deviation);
            });
            // A point on the contour keeps U = 0 however well a pick explains it, so such points come last.
            int best = IntStream.range(0, values.size)
                    .filter(i -> !taken[i])
                    .boxed()
                    .max(Comparator.<Integer, Boolean>comparing(
                                    i -> learningFunction == LearningFunction.DOUBT || knowledge.varianceLeft(i) > 0.5)
                            .thenComparingDouble(i -> scores[i]))
                    .orElseThrow();
            taken[best] = true;
            picked.add(best);
            knowledge.observe(best);
        }
        return picked;
    }
}
