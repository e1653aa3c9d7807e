package dev.tailbound.driver.method.svm;

import dev.tailbound.common.result.MeshError;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surface.Dispute;
import dev.tailbound.common.surface.Surface;
import dev.tailbound.common.surrogate.Kriging;
import dev.tailbound.common.surrogate.KrigingTrainer;
import dev.tailbound.common.surrogate.Sample;
import dev.tailbound.driver.method.kriging.KrigingRule;
import dev.tailbound.driver.method.learning.ErrorStop;
import dev.tailbound.driver.method.learning.FidelityRule;
import dev.tailbound.driver.method.learning.Ladder;
import dev.tailbound.driver.method.learning.Observation;
import dev.tailbound.driver.method.learning.Solves;
import dev.tailbound.driver.method.learning.StoppingRule;
import dev.tailbound.driver.method.learning.Strategy;
import dev.tailbound.driver.method.learning.Surrogate;
import dev.tailbound.driver.method.sampling.Count;
import dev.tailbound.driver.method.sampling.Domains;
import dev.tailbound.worker.pass.Candidate;
import dev.tailbound.worker.pass.Shortlist;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The three methods of Mell, Rey and Schoefs's paper on support vector machines (2023), as one {@link Separator} or three:
 * for the sign of the limit state's best value, of its upper bound and of its lower bound.
 *
 * <p>Signs give no hint of a region that a machine has missed or made up, far from its contour. So kriging of the values
 * stands by. It leads the search until both signs have been seen, and then has a solve settle any region on which it is
 * sure that a machine is wrong. It takes no part in the count.
 */
public final class SignLearning implements Surrogate, StoppingRule {
    /** The share of Pf that a band may hold on each side. */
    private static final double LIMIT = 0.05;

    /** The probability in dispute that is let pass, as a share of the band's limit. */
    private static final double DISPUTED = 0.2;

    private final List<ToDoubleFunction<Observation>> sides;
    private final List<Separator> separators = new ArrayList<>();
    private final List<KrigingTrainer> scouts = new ArrayList<>();

    /** {@link Domains#CENTRAL} if that contour is the one audited, and else the bounds are. */
    private final int first;

    private final Stages stages;
    private final ErrorStop search;
    private boolean searching;
    private int judged;
    private int measured;

    private SignLearning(Study study, List<ToDoubleFunction<Observation>> sides, int first, Stages stages) {
        this.sides = sides;
        this.first = first;
        this.stages = stages;
        search = ErrorStop.usual(study.method().covOrDefault());
        for (ToDoubleFunction<Observation> side : sides) {

            separators.add(new Separator(
                    o -> side.applyAsDouble(o) > 0,
                    isIndicator(separators.size())
                            ? 0
                            : Math.min(6 + study.inputs().dimension(), 24)));
            scouts.add(new KrigingTrainer(true));
        }
    }

    /** ASVM-MCS: the sign of the plain output on one mesh. */
    public static Strategy plain(Study study, Solves solves) {

        SignLearning method = new SignLearning(study, List.of(Observation::raw), Domains.CENTRAL, Stages.none());
        return method.strategy(points -> solves.at(points, study.finest(), false), study.plainMeshError());
    }

    /** Algorithm 1: learns the two bounds on each mesh in turn, on a finer one only where the last left them open. */
    public static Strategy bounds(Study study, ModelSpec model, Solves solves) {
        Stages stages = new Stages(Ladder.meshes(model));
        return bracketed(study, Domains.LEAST, stages)
                .strategy(points -> stages.solve(points, solves), MeshError.BOUNDED);
    }

    /** Algorithm 2: refines each point until its sign is certain. */
    public static Strategy guaranteed(Study study, ModelSpec model, Solves solves) {
        return bracketed(study, Domains.CENTRAL, Stages.none())
                .strategy(Ladder.of(solves, model, Stages::isCertain), MeshError.BOUNDED);
    }

    private static SignLearning bracketed(Study study, int first, Stages stages) {
        return new SignLearning(
                study,
                List.of(
                        Observation::value,
                        o -> o.bounds().upper(),
                        o -> o.bounds().lower()),
                first,
                stages);
    }

    private Strategy strategy(FidelityRule fidelity, MeshError meshError) {
        return new Strategy(fidelity, this, Shortlist.Ranking.DOUBT, this, meshError);
    }

    /** The domains are the machines', and then the disputes over each. */
    @Override
    public Belief train(List<Observation> observations, boolean thorough) {
        List<Observation> fresh = observations.subList(judged, observations.size()).stream()
                .filter(stages::counts)
                .toList();
        separators.forEach(separator -> separator.judge(fresh));
        judged = observations.size();
        List<Observation> kept = stages.kept(observations);
        List<Surface> surfaces = new ArrayList<>();
        separators.forEach(separator -> Stream.ofNullable(separator.train(kept)).forEach(surfaces::add));
        int n = sides.size();
        List<Kriging> models = IntStream.range(0, n)
                .mapToObj(c -> scout(c, observations, thorough))
                .toList();
        searching = surfaces.size() < n;
        if (searching) {
            return KrigingRule.belief(models, Shortlist.Ranking.DOUBT);
        }
        IntStream.range(0, n)
                .forEach(c ->
                        surfaces.add(new Dispute(surfaces.get(c), models.get(c).predictor(0))));
        return new Belief(
                Domains.of(surfaces),
                (contour, candidates, count) -> contour < n
                        ? separators.get(contour).pick(candidates, count)
                        : candidates.stream().limit(count).map(Candidate::point).toList());
    }

    /** Solves come from several meshes, so each tells of a side only to within its own bounds. */
    private Kriging scout(int side, List<Observation> observations, boolean thorough) {
        return scouts.get(side)
                .train(
                        observations.stream()
                                .map(o -> new Sample(
                                        o.u(),
                                        sides.get(side).applyAsDouble(o),
                                        o.bounds().halfWidth(),
                                        0))
                                .toList(),
                        thorough);
    }

    @Override
    public OptionalInt unsettled(Count sample, List<Observation> observations, double caution) {
        if (searching) {
            return search.unsettled(sample, observations, caution);
        }
        for (int c = 0; c < sides.size(); c++) {
            separators
                    .get(c)
                    .measured(
                            share(sample, c),
                            limit(c),
                            sample.tally().candidates().get(c),
                            observations.size() > measured);
        }
        measured = observations.size();
        if (contours().allMatch(c -> isIndicator(c) || share(sample, c) <= 3 * limit(c))
                && stages.advance(sample.domains())) {
            return OptionalInt.of(Domains.GREATEST);
        }
        return unconfirmed(sample, List.of());
    }

    @Override
    public OptionalInt unconfirmed(Count count, List<List<Candidate>> candidates) {
        if (searching) {
            return search.unconfirmed(count, candidates);
        }
        OptionalInt open = contours()
                .filter(c -> !separators.get(c).isSettled())
                .boxed()
                .max(Comparator.comparingDouble(c -> Math.max(1, share(count, c) / limit(c))))
                .map(OptionalInt::of)
                .orElse(OptionalInt.empty());
        // While a machine is still learning, only a dispute that outweighs its band is worth a solve.
        OptionalInt dispute = contours()
                .filter(c -> count.readings().get(sides.size() + c).pf() / scale(count, c)
                        > (open.isEmpty() && !isIndicator(c)
                                ? DISPUTED * limit(c)
                                : Math.max(limit(c), share(count, c))))
                .map(c -> sides.size() + c)
                .findFirst();
        return dispute.isPresent() ? dispute : open;
    }

    /** The contours that are not audited need only a thin margin, and no great dispute. */
    private boolean isIndicator(int contour) {
        return (first == Domains.CENTRAL) != (contour == Domains.CENTRAL);
    }

    private IntStream contours() {
        return IntStream.range(0, sides.size());
    }

    /** A contour that holds little of the greatest probability need not be resolved alone. */
    private static double scale(Count count, int contour) {
        return Math.max(
                        count.readings().get(contour).surrogate().middle(),
                        0.1 * count.range().upper())
                + Double.MIN_NORMAL;
    }

    private static double share(Count count, int contour) {
        return count.readings().get(contour).surrogate().halfWidth() / scale(count, contour);
    }

    private double limit(int contour) {
        return isIndicator(contour) ? 1.6 * LIMIT : LIMIT;
    }

    @Override
    public double cov() {
        return search.cov();
    }

    @Override
    public String distance(Count count) {
        return searching
                ? "no solve has yet fallen on the other side of the limit state"
                : String.format(
                        Locale.ROOT,
                        "the classifier's band holds %.3g %% of Pf on each side, and solves have not yet confirmed it",
                        100 * share(count, first));
    }
}
