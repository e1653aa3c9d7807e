package dev.tailbound.driver.reliability.active;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.result.Errors;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.reliability.simulation.FailureDomains;
import dev.tailbound.driver.reliability.simulation.ProbabilityEstimate;
import dev.tailbound.driver.reliability.simulation.SampleEstimate;
import dev.tailbound.driver.reliability.simulation.Sensitivities;
import dev.tailbound.driver.service.Progress;
import dev.tailbound.driver.service.Services;
import dev.tailbound.worker.classification.Candidate;
import dev.tailbound.worker.classification.LearningFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The state machine of every adaptive method. It proposes points in {@link #ask}, and is given their solves in
 * {@link #tell}; it never solves anything itself.
 */
public final class ActiveLearner {
    /** What the learner is doing. Each check either proposes points, or passes the surrogate on to the next state. */
    public enum State {
        /** It proposes the first design. */
        INITIAL_DESIGN,
        /** It refits the surrogate, and judges it on a small sample. */
        TRAINING,
        /** It does the same, but chooses the surrogate's form afresh, since the answer may be final. */
        MODEL_SELECTION,
        /** It proposes the points that the learning function ranks first. */
        ENRICHMENT,
        /** It searches for failure regions that the surrogate has not seen. */
        EXPLORATION,
        /** It judges the surrogate on the first part of a huge population. */
        PILOT,
        /** It judges the surrogate on the whole population. */
        CONFIRMATION,
        /** The estimate is ready. */
        FINISHED
    }

    /** A probability below this counts as no failure in sight. */
    static final double NEGLIGIBLE = 1e-15;

    /** A large design grows by at least one point in this many at a step, since a refit costs the cube of its size. */
    private static final int GROWTH = 40;

    /** A fitted surrogate, its small sample, and the contour that most needs a solve, if any does. */
    private record Assessment(FittedSurrogate fitted, SampleEstimate sample, OptionalInt open) {}

    private final Study study;
    private final Progress progress;
    private final BudgetedSolver solves;
    private final Strategy strategy;
    private final SurrogateSampler sampler;
    private final ExplorationDesign exploration;
    private final List<Observation> observations = new ArrayList<>();
    private State state = State.INITIAL_DESIGN;
    private List<double[]> proposal = List.of();
    private @Nullable Assessment assessment;
    private @Nullable Estimate result;
    private double caution = 1;
    private int steps;

    public ActiveLearner(Study study, Services services, BudgetedSolver solves, Strategy strategy) {
        this.study = study;
        this.solves = solves;
        this.strategy = strategy;
        progress = services.progress();
        sampler = new SurrogateSampler(study, services.passes());
        exploration = new ExplorationDesign(study.inputs().dimension(), SplitMix.child(study.seed(), 5));
    }

    public State state() {
        return state;
    }

    /** The next points to solve, in standard normal space; none once the learner has finished. */
    public List<double[]> ask() {
        while (proposal.isEmpty() && state != State.FINISHED) {
            state = switch (state) {
                case INITIAL_DESIGN -> design();
                case TRAINING -> assess(solves.left() == 0);
                case MODEL_SELECTION -> assess(true);
                case ENRICHMENT -> propose(pick(assessed().fitted, assessed().sample, assessed().open), State.PILOT);
                case EXPLORATION -> propose(exploration.before(assessed().sample, observations), State.PILOT);
                case PILOT -> pilot();
                case CONFIRMATION -> confirm(false);
                case FINISHED -> State.FINISHED;
            };
        }
        return proposal;
    }

    /** Takes the solves of the last proposal, each with all of the model's outputs. */
    public void tell(List<Observation> solved) {
        solved.forEach(solves::requireFinite);
        observations.addAll(solved);
        proposal = List.of();
        steps += state == State.INITIAL_DESIGN ? 0 : 1;
        state = observations.size() < 2
                ? finish(Estimate.unknown(
                        strategy.meshError(), 0, "max_calls allows too few solves to train a surrogate"))
                : State.TRAINING;
    }

    /** The answer, once {@link #ask} has proposed nothing. */
    public Estimate estimate() {
        return Objects.requireNonNull(result);
    }

    private State design() {
        proposal = InitialDesign.of(study.method(), study.inputs().dimension(), SplitMix.child(study.seed(), 4));
        return state;
    }

    private State assess(boolean thorough) {
        FittedSurrogate fitted = strategy.surrogate().train(observations, thorough);
        SampleEstimate sample =
                sampler.sample(fitted.domains(), strategy.learningFunction(), observations.size(), thorough);
        strategy.surrogate().sampled(sample);
        OptionalInt open = strategy.stop().unsettled(sample, observations, caution);
        if (sample.interval().lower() == 0 && sample.leading().surrogate().upper() < NEGLIGIBLE) {
            open = OptionalInt.empty();
        }
        if (open.isEmpty() && !thorough) {
            return State.MODEL_SELECTION;
        }
        assessment = new Assessment(fitted, sample, open);
        progress.step(sample.central().pf(), sample.interval(), sample.sums().size());
        return open.isPresent() ? State.ENRICHMENT : State.EXPLORATION;
    }

    private Assessment assessed() {
        return Objects.requireNonNull(assessment);
    }

    /** Proposes the points if there are any and calls are left for them. With none, the state is {@code otherwise}. */
    private State propose(List<double[]> points, State otherwise) {
        if (points.isEmpty()) {
            return otherwise;
        }
        if (solves.left() == 0) {
            return confirm(true);
        }
        proposal = points;
        return state;
    }

    private State pilot() {
        return solves.left() == 0
                ? State.CONFIRMATION
                : propose(
                        sampler.pilot(assessed().sample, finalLearningFunction())
                                .map(part -> pick(assessed().fitted, part, unconfirmed(part)))
                                .orElse(List.of()),
                        State.CONFIRMATION);
    }

    /** With {@code unchecked}, the calls ran out before an earlier check was passed. */
    private State confirm(boolean unchecked) {
        FittedSurrogate fitted = assessed().fitted;
        SampleEstimate count = sampler.population(
                assessed().sample, finalLearningFunction(), strategy.stop().cov());
        OptionalInt open = unconfirmed(count);
        List<double[]> next = pick(fitted, count, open);
        if (next.isEmpty() || solves.left() == 0) {
            return finish(conclude(fitted, count, finish(count, open.isPresent(), unchecked)));
        }
        caution = Math.min(2, 1.1 * caution);
        proposal = next;
        return State.CONFIRMATION;
    }

    private LearningFunction finalLearningFunction() {
        return strategy.stop().learningFunction(strategy.learningFunction());
    }

    private State finish(Estimate estimate) {
        result = estimate;
        return State.FINISHED;
    }

    private Estimate conclude(FittedSurrogate fitted, SampleEstimate count, Estimate estimate) {
        FailureDomains domains = fitted.domains();
        progress.surfaces(
                domains.margin(FailureDomains.CENTRAL, 0),
                domains.bracketed() ? domains.margin(FailureDomains.GREATEST, 0) : null,
                domains.bracketed() ? domains.margin(FailureDomains.LEAST, 0) : null);
        return fitted.conclusion().of(estimate, other -> other.equals(domains) ? count : sampler.recount(count, other));
    }

    private OptionalInt unconfirmed(SampleEstimate count) {
        return count.leading().pf() == 0 ? OptionalInt.empty() : strategy.stop().unconfirmed(count, fresh(count));
    }

    private List<double[]> pick(FittedSurrogate fitted, SampleEstimate count, OptionalInt open) {
        if (open.isEmpty()) {
            return List.of();
        }
        int contour = open.getAsInt();
        List<Candidate> candidates = fresh(count).get(contour);
        return candidates.isEmpty()
                ? List.of()
                : fitted.rule()
                        .pick(
                                contour,
                                candidates,
                                Math.max(study.method().batchOrDefault(), observations.size() / GROWTH));
    }

    /** The candidates that have not been solved. */
    private List<List<Candidate>> fresh(SampleEstimate count) {
        Set<Double> solved =
                observations.stream().map(observation -> observation.u()[0]).collect(Collectors.toSet());
        return count.sums().candidates().stream()
                .map(list -> list.stream()
                        .filter(candidate -> !solved.contains(candidate.point()[0]))
                        .toList())
                .toList();
    }

    private Estimate finish(SampleEstimate count, boolean open, boolean pending) {

        String limit = "max_calls (" + solves.limit() + ") was reached";
        String reason = strategy.stop().shortfall(count);
        if (open) {
            reason = (solves.left() == 0 ? limit : "no point is left to learn from") + ": "
                    + strategy.stop().distance(count);
        } else if (pending) {
            reason = limit + " before the surrogate could be checked for failure regions that it has not seen";
        }
        ProbabilityEstimate probability = count.central();
        Interval interval = count.interval();
        if (reason != null
                && observations.stream().allMatch(observation -> observation.value() > 0)
                && interval.lower() == 0
                && (open || pending)) {
            // Nothing but the surrogate says that failure is rare, and it was not trusted.
            interval = interval.hull(Interval.point(Math.min(1, 3.0 / observations.size())));
        }
        List<Finding> findings = new ArrayList<>(
                Sensitivities.of(study.inputs(), count, count.domains().margin(FailureDomains.CENTRAL, 0)));
        findings.add(new Finding.Sampling(count.sampler()));
        findings.add(new Finding.Learning(steps));
        Errors errors = new Errors(
                probability.sampling(), probability.surrogate(), count.domains().bracketed() ? count.range() : null);
        return new Estimate(
                probability.pf(),
                probability.cov(),
                interval,
                errors,
                strategy.meshError(),
                count.sums().size(),
                0,
                reason,
                List.of(),
                findings);
    }
}
