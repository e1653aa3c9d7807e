package dev.tailbound.driver.method.kriging;

import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surrogate.Kriging;
import dev.tailbound.driver.method.learning.LearningRule;
import dev.tailbound.driver.method.learning.Surrogate;
import dev.tailbound.driver.method.sampling.Domains;
import dev.tailbound.worker.pass.Candidate;
import dev.tailbound.worker.pass.Contour;
import dev.tailbound.worker.pass.Shortlist.Ranking;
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
public record KrigingRule(List<Kriging> models, Domains domains, Ranking ranking) implements LearningRule {
    public static Surrogate.Belief belief(List<Kriging> models, Domains domains, Ranking ranking) {
        return new Surrogate.Belief(domains, new KrigingRule(models, domains, ranking));
    }

    /** One domain for each model. */
    public static Surrogate.Belief belief(List<Kriging> models, Ranking ranking) {
        return belief(
                models,
                Domains.of(models.stream().map(model -> model.predictor(0)).toList()),
                ranking);
    }

    @Override
    public List<double[]> pick(int contour, List<Candidate> candidates, int count) {
        Contour target = domains.contours().get(contour);
        Kriging model = models.get(target.surface());
        List<double[]> points = candidates.stream().map(Candidate::point).toList();
        Points values = Points.evaluated(points, domains.surfaces().get(target.surface()));
        Doubts doubts = new Doubts(
                model.covariance(points, new double[points.size()]), Doubts.weights(candidates), model.noise(0));
        List<double[]> picked = new ArrayList<>();
        boolean[] taken = new boolean[points.size()];
        while (picked.size() < Math.min(count, points.size())) {
            double[] scores = new double[points.size()];
            Arrays.setAll(scores, i -> {
                if (ranking == Ranking.DOUBT) {
                    return doubts.removedBy(i);
                }
                double deviation = Math.sqrt(values.variance[i] * doubts.varianceLeft(i));
                return ranking.score(Math.abs(values.mean[i] - target.level()) / deviation, deviation);
            });
            // A point on the contour keeps U = 0 however well a pick explains it, so such points come last.
            int best = IntStream.range(0, points.size())
                    .filter(i -> !taken[i])
                    .boxed()
                    .max(Comparator.<Integer, Boolean>comparing(
                                    i -> ranking == Ranking.DOUBT || doubts.varianceLeft(i) > 0.5)
                            .thenComparingDouble(i -> scores[i]))
                    .orElseThrow();
            taken[best] = true;
            picked.add(points.get(best));
            doubts.observe(best);
        }
        return picked;
    }
}
