package dev.tailbound.driver.reliability.svm;

import dev.tailbound.common.result.MeshError;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surface.DisagreementRegion;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.common.surrogate.kriging.Kriging;
import dev.tailbound.common.surrogate.kriging.KrigingTrainer;
import dev.tailbound.common.surrogate.kriging.TrainingPoint;
import dev.tailbound.driver.reliability.active.BudgetedSolver;
import dev.tailbound.driver.reliability.active.ErrorStop;
import dev.tailbound.driver.reliability.active.FidelityRule;
import dev.tailbound.driver.reliability.active.FittedSurrogate;
import dev.tailbound.driver.reliability.active.MeshHierarchyRule;
import dev.tailbound.driver.reliability.active.Observation;
import dev.tailbound.driver.reliability.active.StoppingRule;
import dev.tailbound.driver.reliability.active.Strategy;
import dev.tailbound.driver.reliability.active.Surrogate;
import dev.tailbound.driver.reliability.kriging.KrigingRule;
import dev.tailbound.driver.reliability.simulation.FailureDomains;
import dev.tailbound.driver.reliability.simulation.SampleEstimate;
import dev.tailbound.worker.classification.Candidate;
import dev.tailbound.worker.classification.LearningFunction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The three methods of Mell, Rey and Schoefs's paper on support vector machines (2023), as one {@link AdaptiveSvm} or three:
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
    private final List<AdaptiveSvm> learners = new ArrayList<>();
    private final List<KrigingTrainer> scouts = new ArrayList<>();

    /** {@link FailureDomains#CENTRAL} if that contour is the one audited, and else the bounds are. */
    private final int first;

    private final MeshStages stages;
    private final ErrorStop search;
    /** The first coordinates of the points that were picked for being wrong. As audits they would fail a good machine. */
    private final Set<Double> disputed = new HashSet<>();

    private boolean searching;
    private int judged;
    private int measured;

    private SignLearning(Study study, List<ToDoubleFunction<Observation>> sides, int first, MeshStages stages) {
        this.sides = sides;
        this.first = first;
        this.stages = stages;
        search = ErrorStop.usual(study.method().covOrDefault());
        for (ToDoubleFunction<Observation> side : sides) {

            learners.add(new AdaptiveSvm(
                    o -> side.applyAsDouble(o) > 0,
                    isIndicator(learners.size())
                            ? 0
                            : Math.min(6 + study.inputs().dimension(), 24)));
            scouts.add(new KrigingTrainer(true));
        }
    }

    /** ASVM-MCS: the sign of the plain output on one mesh. */
    public static Strategy plain(Study study, BudgetedSolver solves) {

        SignLearning method =
                new SignLearning(study, List.of(Observation::raw), FailureDomains.CENTRAL, MeshStages.none());
        return method.strategy(points -> solves.at(points, study.finest(), false), study.plainMeshError());
    }

    /** Algorithm 1: learns the two bounds on each mesh in turn, on a finer one only where the last left them open. */
    public static Strategy bounds(Study study, ModelSpec model, BudgetedSolver solves) {
        MeshStages stages = new MeshStages(MeshHierarchyRule.meshes(model));
        return bracketed(study, FailureDomains.LEAST, stages)
                .strategy(points -> stages.solve(points, solves), MeshError.BOUNDED);
    }

    /** Algorithm 2: refines each point until its sign is certain. */
    public static Strategy guaranteed(Study study, ModelSpec model, BudgetedSolver solves) {
        return bracketed(study, FailureDomains.CENTRAL, MeshStages.none())
                .strategy(MeshHierarchyRule.of(solves, model, MeshStages::isCertain), MeshError.BOUNDED);
    }

    private static SignLearning bracketed(Study study, int first, MeshStages stages) {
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
        return new Strategy(fidelity, this, LearningFunction.DOUBT, this, meshError);
    }

    /** The domains are the machines', and then the disputes over each. */
    @Override
    public FittedSurrogate train(List<Observation> observations, boolean thorough) {
        List<Observation> fresh = observations.subList(judged, observations.size()).stream()
                .filter(o -> stages.counts(o) && !disputed.contains(o.u()[0]))
                .toList();
        learners.forEach(learner -> learner.judge(fresh));
        judged = observations.size();
        List<Observation> kept = stages.kept(observations);
        List<ResponseSurface> surfaces = new ArrayList<>();
        learners.forEach(learner -> Stream.ofNullable(learner.train(kept)).forEach(surfaces::add));
        int n = sides.size();
        List<Kriging> models = IntStream.range(0, n)
                .mapToObj(c -> scout(c, observations, thorough))
                .toList();
        searching = surfaces.size() < n;
        if (searching) {
            return KrigingRule.fitted(models, LearningFunction.DOUBT);
        }
        IntStream.range(0, n)
                .forEach(c -> surfaces.add(
                        new DisagreementRegion(surfaces.get(c), models.get(c).predictor(0))));
        return new FittedSurrogate(
                FailureDomains.of(surfaces),
                (contour, candidates, count) ->
                        contour < n ? learners.get(contour).pick(candidates, count) : dispute(candidates, count));
    }

    private List<double[]> dispute(List<Candidate> candidates, int count) {
        List<double[]> points =
                candidates.stream().limit(count).map(Candidate::point).toList();
        points.forEach(point -> disputed.add(point[0]));
        return points;
    }

    /** Solves come from several meshes, so each tells of a side only to within its own bounds. */
    private Kriging scout(int side, List<Observation> observations, boolean thorough) {
        return scouts.get(side)
                .train(
                        observations.stream()
                                .map(o -> new TrainingPoint(
                                        o.u(),
                                        sides.get(side).applyAsDouble(o),
                                        o.bounds().halfWidth(),
                                        0))
                                .toList(),
                        thorough);
    }

    @Override
    public OptionalInt unsettled(SampleEstimate sample, List<Observation> observations, double caution) {
        if (searching) {
            return search.unsettled(sample, observations, caution);
        }
        for (int c = 0; c < sides.size(); c++) {
            learners.get(c)
                    .measured(
                            share(sample, c),
                            limit(c),
                            sample.sums().candidates().get(c),
                            observations.size() > measured);
        }
        measured = observations.size();
        if (contours().allMatch(c -> isIndicator(c) || share(sample, c) <= 3 * limit(c))
                && stages.advance(sample.domains())) {
            return OptionalInt.of(FailureDomains.GREATEST);
        }
        return unconfirmed(sample, List.of());
    }

    @Override
    public OptionalInt unconfirmed(SampleEstimate count, List<List<Candidate>> candidates) {
        if (searching) {
            return search.unconfirmed(count, candidates);
        }
        OptionalInt open = contours()
                .filter(c -> !learners.get(c).isSettled())
                .boxed()
                .max(Comparator.comparingDouble(c -> Math.max(1, share(count, c) / limit(c))))
                .map(OptionalInt::of)
                .orElse(OptionalInt.empty());
        // While a machine is still learning, only a dispute that outweighs its band is worth a solve.
        OptionalInt dispute = contours()
                .filter(c -> count.probabilities().get(sides.size() + c).pf() / scale(count, c)
                        > (open.isEmpty() && !isIndicator(c)
                                ? DISPUTED * limit(c)
                                : Math.max(limit(c), share(count, c))))
                .map(c -> sides.size() + c)
                .findFirst();
        return dispute.isPresent() ? dispute : open;
    }

    /** The contours that are not audited need only a thin margin, and no great dispute. */
    private boolean isIndicator(int contour) {
        return (first == FailureDomains.CENTRAL) != (contour == FailureDomains.CENTRAL);
    }

    private IntStream contours() {
        return IntStream.range(0, sides.size());
    }

    /** A contour that holds little of the greatest probability need not be resolved alone. */
    private static double scale(SampleEstimate count, int contour) {
        return Math.max(
                        count.probabilities().get(contour).surrogate().middle(),
                        0.1 * count.range().upper())
                + Double.MIN_NORMAL;
    }

    private static double share(SampleEstimate count, int contour) {
        return count.probabilities().get(contour).surrogate().halfWidth() / scale(count, contour);
    }

    private double limit(int contour) {
        return isIndicator(contour) ? 1.6 * LIMIT : LIMIT;
    }

    @Override
    public double cov() {
        return search.cov();
    }

    @Override
    public String distance(SampleEstimate count) {
        return searching
                ? "no solve has yet fallen on the other side of the limit state"
                : String.format(
                        Locale.ROOT,
                        "the classifier's band holds %.3g %% of Pf on each side, and solves have not yet confirmed it",
                        100 * share(count, first));
    }
}
