package dev.tailbound.driver.method.svm;

import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.result.MeshError;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.method.learning.FidelityRule;
import dev.tailbound.driver.method.learning.Ladder;
import dev.tailbound.driver.method.learning.Observation;
import dev.tailbound.driver.method.learning.Solves;
import dev.tailbound.driver.method.learning.StoppingRule;
import dev.tailbound.driver.method.learning.Strategy;
import dev.tailbound.driver.method.learning.Surrogate;
import dev.tailbound.driver.method.sampling.Count;
import dev.tailbound.driver.method.sampling.Domains;
import dev.tailbound.driver.method.sampling.Reading;
import dev.tailbound.worker.pass.Candidate;
import dev.tailbound.worker.pass.Shortlist;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The three methods of Mell, Rey and Schoefs's paper on support vector machines (2023), as one {@link Separator} or three:
 * for the sign of the limit state's best value, of its upper bound and of its lower bound.
 */
public final class SignLearning implements Surrogate, StoppingRule {
    /** The share of Pf that a band may hold on each side. */
    private static final double LIMIT = 0.04;

    /** A bound's band may hold this share of the relative half-width that the mesh leaves, if that is more. */
    private static final double MESH_SHARE = 0.3;

    private final List<Separator> separators;
    private final int first;
    private final double cov;
    private final Stages stages;
    private int judged;
    private int measured;

    private SignLearning(Study study, List<Predicate<Observation>> labels, int first, Stages stages) {
        separators = labels.stream()
                .map(label -> new Separator(label, study.inputs().dimension()))
                .toList();
        cov = study.method().covOrDefault();
        this.first = first;
        this.stages = stages;
    }

    /** ASVM-MCS: the sign of the plain output on one mesh. */
    public static Strategy plain(Study study, Solves solves) {
        ModelSpec model = study.model();
        Fidelity mesh = model == null ? new Fidelity.Exact() : model.finest();
        SignLearning method = new SignLearning(study, List.of(o -> o.raw() > 0), Domains.CENTRAL, Stages.NONE);
        return method.strategy(
                points -> solves.at(points, mesh, false),
                model != null && model.hasMesh() ? MeshError.UNCONTROLLED : MeshError.NONE);
    }

    /** Algorithm 1: learns the two bounds on each mesh in turn, on a finer one only where the last left them open. */
    public static Strategy bounds(Study study, ModelSpec model, Solves solves) {
        Stages stages = new Stages(Ladder.meshes(model));
        return bracketed(study, Domains.LEAST, stages)
                .strategy(points -> stages.solve(points, solves), MeshError.BOUNDED);
    }

    /** Algorithm 2: refines each point until its sign is certain. */
    public static Strategy guaranteed(Study study, ModelSpec model, Solves solves) {
        return bracketed(study, Domains.CENTRAL, Stages.NONE)
                .strategy(Ladder.of(solves, model, Stages::isCertain), MeshError.BOUNDED);
    }

    private static SignLearning bracketed(Study study, int first, Stages stages) {
        return new SignLearning(
                study,
                List.of(
                        o -> o.value() > 0,
                        o -> o.bounds().upper() > 0,
                        o -> o.bounds().lower() > 0),
                first,
                stages);
    }

    private Strategy strategy(FidelityRule fidelity, MeshError meshError) {
        return new Strategy(fidelity, this, Shortlist.Ranking.DOUBT, this, meshError);
    }

    @Override
    public Belief train(List<Observation> observations, boolean thorough) {
        List<Observation> fresh = observations.subList(judged, observations.size()).stream()
                .filter(stages::counts)
                .toList();
        separators.forEach(separator -> separator.judge(fresh));
        judged = observations.size();
        List<Observation> kept = stages.kept(observations);
        Domains domains = Domains.of(
                separators.stream().map(separator -> separator.train(kept)).toList());
        return new Belief(
                domains, (contour, candidates, count) -> separators.get(contour).pick(candidates, count));
    }

    @Override
    public OptionalInt unsettled(Count sample, List<Observation> observations, double caution) {
        for (int c = 0; c < separators.size(); c++) {
            separators.get(c).measured(share(sample, c), limit(sample, c), observations.size() > measured);
        }
        measured = observations.size();
        boolean rough =
                IntStream.range(first, separators.size()).allMatch(c -> share(sample, c) <= 3 * limit(sample, c));
        if (rough && stages.advance(sample.domains())) {
            return OptionalInt.of(Domains.GREATEST);
        }
        return IntStream.range(first, separators.size())
                .filter(c -> !separators.get(c).isSettled())
                .boxed()
                .max(Comparator.comparingDouble(c -> Math.max(1, share(sample, c) / limit(sample, c))))
                .map(OptionalInt::of)
                .orElse(OptionalInt.empty());
    }

    @Override
    public OptionalInt unconfirmed(Count population, List<List<Candidate>> candidates) {
        return IntStream.range(first, separators.size())
                .filter(c -> !separators.get(c).isSettled())
                .findFirst();
    }

    private static double share(Count count, int contour) {
        Reading reading = count.readings().get(contour);
        double width = reading.surrogate().halfWidth();
        return width == 0
                ? 0
                : width
                        / Math.max(
                                reading.surrogate().middle(),
                                0.1 * count.range().upper());
    }

    private static double limit(Count count, int contour) {
        return contour == Domains.CENTRAL
                ? LIMIT
                : Math.max(LIMIT, Math.min(2 * LIMIT, MESH_SHARE * count.meshWidth()));
    }

    @Override
    public double cov() {
        return cov;
    }

    @Override
    public String distance(Count count) {
        return String.format(
                Locale.ROOT,
                "the classifier's band holds %.3g %% of Pf on each side, and solves have not yet confirmed it",
                100 * share(count, first));
    }
}
