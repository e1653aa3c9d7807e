package dev.tailbound.driver.reliability.active;

import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.method.MethodSpec;
import dev.tailbound.driver.reliability.simulation.FailureDomains;
import dev.tailbound.driver.reliability.simulation.SampleEstimate;
import dev.tailbound.driver.service.Progress;
import dev.tailbound.driver.service.Services;
import dev.tailbound.worker.classification.Candidate;
import dev.tailbound.worker.classification.LearningFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The state machine of every adaptive method. It proposes points in {@link #ask}, and is given their solves in
 * {@link #tell} or {@link #tellProbes}; it never solves anything itself.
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
        /** It proposes points in the gaps between the solves. */
        EXPLORATION,
        /** It probes far out for failure regions that the surrogate has not seen. */
        SEARCH,
        /** It follows up a failure that the surrogate does not explain. */
        INVESTIGATION,
        /** It tries the surrogate's confident signs on the model. */
        AUDIT,
        /** It judges the surrogate of each mode. */
        MODES,
        /** It judges the surrogate on the first part of a huge population. */
        PILOT,
        /** It judges the surrogate on the whole population. */
        CONFIRMATION,
        /** The estimate is ready. */
        FINISHED
    }

    /** A probability below this counts as no failure in sight. */
    static final double NEGLIGIBLE = 1e-15;

    /** With more than two variables, a surrogate is not believed before it has predicted this many solves on its contour. */
    private static final int LEAST_CHECKS = 3;

    /** The states that begin only when no solve is in flight. */
    private static final Set<State> CHECKS =
            Set.of(State.EXPLORATION, State.SEARCH, State.AUDIT, State.MODES, State.PILOT, State.CONFIRMATION);

    /** A fitted surrogate, its small sample, and the contour that most needs a solve, if any does. */
    private record Assessment(FittedSurrogate fitted, SampleEstimate sample, OptionalInt open, int size) {}

    private final Study study;
    private final Progress progress;
    private final BudgetedSolver solves;
    private final Strategy strategy;
    private final Surrogate modeSurrogate;
    private final StoredDesign stored;
    private final SolvesInFlight flight;
    private final SurrogateSampler sampler;
    private final ExplorationDesign exploration;
    private final HiddenRegionSearch search;
    private final RegionInvestigation investigation;
    private final SignAudit audit;
    private final CandidatePicker picker;
    private final List<Observation> observations = new ArrayList<>();
    private State state = State.INITIAL_DESIGN;
    private Proposal proposal = Proposal.NONE;
    private @Nullable Assessment assessment;
    private @Nullable ModeEstimates modes;
    private @Nullable Estimate result;
    private double caution = 1;
    private double steps;

    ActiveLearner(
            Study study,
            Services services,
            BudgetedSolver solves,
            Strategy strategy,
            Surrogate modeSurrogate,
            StoredDesign stored,
            SolvesInFlight flight) {
        this.flight = flight;
        this.study = study;
        this.solves = solves;
        this.strategy = strategy;
        this.modeSurrogate = modeSurrogate;
        this.stored = stored;
        int dimension = study.inputs().dimension();
        progress = services.progress();
        sampler = new SurrogateSampler(study, services.passes());
        exploration = new ExplorationDesign(dimension, SplitMix.child(study.seed(), 5));
        search = new HiddenRegionSearch(dimension, SplitMix.child(study.seed(), 8), stored.probes());
        investigation = new RegionInvestigation(dimension, search, observations);
        audit = new SignAudit(SplitMix.child(study.seed(), 9), study.method().batchOrDefault());
        picker = new CandidatePicker(observations, flight, study.method().batchOrDefault());
    }

    public State state() {
        return state;
    }

    /** The next points to solve; none once the learner has finished. */
    public Proposal ask() {
        while (proposal.isEmpty() && state != State.FINISHED) {
            if (!flight.isEmpty() && (solves.left() == 0 || CHECKS.contains(state))) {
                proposal = new Proposal(Proposal.Kind.DRAIN, List.of(), search.early(assessed().sample, observations));
                break;
            }
            state = switch (state) {
                case INITIAL_DESIGN -> design();
                case TRAINING -> assess(solves.left() == 0);
                case MODEL_SELECTION -> assess(true);
                case ENRICHMENT -> propose(enrich(), State.EXPLORATION);
                case EXPLORATION ->
                    propose(
                            Proposal.training(exploration.before(assessed().sample, observations, sampler.landmarks())),
                            State.SEARCH);
                case SEARCH -> search();
                case INVESTIGATION -> investigate();
                case AUDIT ->
                    propose(
                            Proposal.probing(audit.before(assessed().fitted, assessed().sample, search.probes())),
                            State.MODES);
                case MODES -> judgeModes();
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
        proposal = Proposal.NONE;
        steps += state == State.INITIAL_DESIGN ? 0 : 1;
        if (state == State.INVESTIGATION) {
            investigation.tell(solved, assessed().fitted);
            state = afterInvestigation();
            return;
        }
        investigation.screen(
                state == State.INITIAL_DESIGN
                        ? Stream.concat(stored.design().stream(), solved.stream())
                                .toList()
                        : solved,
                assessment == null ? null : assessment.fitted);
        state = observations.size() < 2
                ? finish(Estimate.unknown(
                        strategy.meshError(), 0, "max_calls allows too few solves to train a surrogate"))
                : State.TRAINING;
    }

    /** Takes the answers to the last proposal of probes. One is empty where the model has no value. */
    public void tellProbes(List<Optional<Observation>> answers) {
        if (state == State.INVESTIGATION) {
            investigation.tellProbes(answers, assessed().fitted);
        } else if (state == State.AUDIT) {
            search.spent(answers.size());
            List<Observation> wrong = audit.tell(answers);
            investigation.refute(wrong);
            state = wrong.isEmpty() ? state : afterInvestigation();
        } else {
            search.tell(proposal.probes(), answers);
        }
        proposal = Proposal.NONE;
        steps++;
    }

    /** Takes solves that were in flight. A step is counted for each {@code batch} of picks. */
    void tellTaken(SolvesInFlight.Taken taken) {
        proposal = Proposal.NONE;
        search.add(taken.probes(), taken.answers());
        if (!taken.solved().isEmpty()) {
            taken.solved().forEach(solves::requireFinite);
            investigation.screen(taken.solved(), assessed().fitted);
            steps += taken.solved().size() / (double) study.method().batchOrDefault();
            state = State.TRAINING;
        }
    }

    /** The answer, once {@link #ask} has proposed nothing. */
    public Estimate estimate() {
        return Objects.requireNonNull(result);
    }

    private State design() {
        MethodSpec spec = study.method();
        int dimension = study.inputs().dimension();
        int size = stored.lacking(
                Objects.requireNonNullElse(
                        spec.designSize(), filled(strategy.surrogate().designSize(dimension))),
                !strategy.fidelity().compared().isEmpty());
        if (size == 0 || solves.left() == 0) {
            tell(List.of());
        } else {
            proposal = Proposal.training(
                    InitialDesign.of(spec, Math.max(2, size), dimension, SplitMix.child(study.seed(), 4)));
        }
        return state;
    }

    /** The least size of a design that leaves no slot idle, up to three times the usual one. */
    private int filled(int size) {
        int batch = flight.isUsed() ? study.method().batchOrDefault() : 1;
        return Math.min(3 * size, (size + batch - 1) / batch * batch);
    }

    private State assess(boolean thorough) {
        if (solves.left() == 0) {
            investigation.release();
        }
        FittedSurrogate fitted = strategy.surrogate().train(observations, thorough);
        SampleEstimate sample = sampler.sample(
                fitted, investigation.regions(), strategy.learningFunction(), observations.size(), thorough);
        strategy.surrogate().sampled(sample);
        investigation.watch(fitted, sample);
        OptionalInt open = strategy.stop().unsettled(sample, observations, caution);
        if (sample.interval().lower() == 0 && sample.leading().surrogate().upper() < NEGLIGIBLE) {
            open = OptionalInt.empty();
        } else if (open.isEmpty() && isUnchecked(fitted)) {
            open = OptionalInt.of(FailureDomains.CENTRAL);
        }
        assessment = new Assessment(fitted, sample, open, observations.size());
        modes = null;
        if (open.isEmpty() && !thorough && !investigation.isBusy()) {
            return State.MODEL_SELECTION;
        }
        progress.step(sample.central().pf(), sample.interval(), sample.sums().size());
        return investigation.isBusy() ? State.INVESTIGATION : open.isPresent() ? State.ENRICHMENT : State.EXPLORATION;
    }

    private boolean isUnchecked(FittedSurrogate fitted) {
        return study.inputs().dimension() > 2
                && fitted.responses() != null
                && fitted.responses().checks() < LEAST_CHECKS;
    }

    private Assessment assessed() {
        return Objects.requireNonNull(assessment);
    }

    /** A surrogate that is in doubt nowhere is still tried at its likeliest failure. */
    private Proposal enrich() {
        Assessment now = assessed();
        int count = flight.isUsed() ? flight.room() : picker.roundSize();
        List<double[]> picked = picker.pick(now.fitted, now.sample, now.open, count);
        if (picked.isEmpty() && flight.isEmpty() && isUnchecked(now.fitted)) {
            picked = now.sample.sums().nearest().stream().map(Candidate::point).toList();
        }
        return flight.isUsed() && !(picked.isEmpty() && flight.isEmpty())
                ? new Proposal(Proposal.Kind.AHEAD, picked, search.early(now.sample, observations))
                : Proposal.training(picked);
    }

    /** Proposes the points if there are any and calls are left for them. With none, the state is {@code otherwise}. */
    private State propose(Proposal points, State otherwise) {
        if (points.isEmpty()) {
            return otherwise;
        }
        if (solves.left() == 0) {
            return confirm(true);
        }
        proposal = points;
        return state;
    }

    /** Every probe so far is judged again, since the surrogate has changed. */
    private State search() {
        Assessment now = assessed();
        return investigation.start(now.fitted, now.sample)
                ? State.INVESTIGATION
                : propose(Proposal.probing(search.before(now.sample, observations)), State.AUDIT);
    }

    private State investigate() {
        Proposal next = investigation.proceed(assessed().fitted);
        // A new branch is told from the solves that follow the last fit, so the surrogate learns the earlier ones
        // first.
        return observations.size() > assessed().size ? State.TRAINING : propose(next, State.SEARCH);
    }

    private State afterInvestigation() {
        return observations.size() > assessed().size ? State.TRAINING : State.INVESTIGATION;
    }

    private State judgeModes() {
        LearntResponses responses = assessed().fitted.responses();
        if (responses == null || solves.left() == 0) {
            return State.PILOT;
        }
        ModeEstimates own = ModeEstimates.of(study, responses.modes(), sampler);
        modes = own.samples().isEmpty() ? null : own;
        return propose(
                Proposal.training(own.unsettled(assessed().sample.leading().pf()).stream()
                        .boxed()
                        .flatMap(m -> picker
                                .pick(
                                        own.surrogates().get(m),
                                        own.samples().get(m),
                                        OptionalInt.of(FailureDomains.CENTRAL))
                                .stream())
                        .toList()),
                State.PILOT);
    }

    private State pilot() {
        return solves.left() == 0
                ? State.CONFIRMATION
                : propose(
                        Proposal.training(sampler.pilot(assessed().sample, finalLearningFunction())
                                .map(part -> picker.pick(assessed().fitted, part, unconfirmed(part)))
                                .orElse(List.of())),
                        State.CONFIRMATION);
    }

    /** With {@code unchecked}, the calls ran out before an earlier check was passed. */
    private State confirm(boolean unchecked) {
        FittedSurrogate fitted = assessed().fitted;
        SampleEstimate count = sampler.population(
                assessed().sample, finalLearningFunction(), strategy.stop().cov());
        OptionalInt open = unconfirmed(count);
        List<double[]> next = picker.pick(fitted, count, open);
        if (next.isEmpty() || solves.left() == 0) {
            FinalEstimate answer =
                    new FinalEstimate(study, strategy, fitted, solves, observations, search, investigation, audit);
            return finish(
                    conclude(fitted, count, answer.of(count, finalModes(fitted), open.isPresent(), unchecked, (int)
                            Math.ceil(steps))));
        }
        caution = Math.min(2, 1.1 * caution);
        proposal = Proposal.training(next);
        return State.CONFIRMATION;
    }

    private ModeEstimates finalModes(FittedSurrogate fitted) {
        if (modes != null) {
            return modes;
        }
        List<FittedSurrogate> surrogates =
                fitted.responses() == null ? List.of() : fitted.responses().modes();
        List<Observation> finest = FinalEstimate.finestSolves(observations);
        if (surrogates.isEmpty() && !study.modes().isEmpty() && finest.size() >= 2) {
            surrogates = Objects.requireNonNull(
                            modeSurrogate.train(finest, true).responses())
                    .modes();
        }
        return ModeEstimates.of(study, surrogates, sampler);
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
        return count.leading().pf() == 0
                ? OptionalInt.empty()
                : strategy.stop().unconfirmed(count, picker.fresh(count));
    }
}
