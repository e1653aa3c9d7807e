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
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The loop of every adaptive method: solve, train, classify, choose the next points.
 *
 * <p>A surrogate is believed only after four checks in turn: its stopping rule holds on a sample; still holds once it
 * is trained thoroughly; survives the {@link ExplorationDesign}; and holds on the whole population, of which a
 * huge one is tried in part first.
 */
public final class LearningLoop {
    /** A probability below this counts as no failure in sight. */
    static final double NEGLIGIBLE = 1e-15;

    /** A large design grows by at least one point in this many at a step, since a refit costs the cube of its size. */
    private static final int GROWTH = 40;

    private final Study study;
    private final Progress progress;
    private final BudgetedSolver solves;
    private final Strategy strategy;
    private final SurrogateSampler sampler;
    private final ExplorationDesign exploration;
    private final List<Observation> observations = new ArrayList<>();
    private double caution = 1;
    private int steps;

    public LearningLoop(Study study, Services services, BudgetedSolver solves, Strategy strategy) {
        this.study = study;
        this.solves = solves;
        this.strategy = strategy;
        progress = services.progress();
        sampler = new SurrogateSampler(study, services.passes());
        exploration = new ExplorationDesign(study.inputs().dimension(), SplitMix.child(study.seed(), 5));
    }

    public Estimate run() {
        observe(InitialDesign.of(study.method(), study.inputs().dimension(), SplitMix.child(study.seed(), 4)));
        if (observations.size() < 2) {
            return Estimate.unknown(strategy.meshError(), 0, "max_calls allows too few solves to train a surrogate");
        }
        boolean thorough = false;
        while (true) {
            thorough |= solves.left() == 0;
            FittedSurrogate fitted = strategy.surrogate().train(observations, thorough);
            SampleEstimate count =
                    sampler.sample(fitted.domains(), strategy.learningFunction(), observations.size(), thorough);
            strategy.surrogate().sampled(count);
            OptionalInt open = strategy.stop().unsettled(count, observations, caution);
            if (count.interval().lower() == 0 && count.leading().surrogate().upper() < NEGLIGIBLE) {
                open = OptionalInt.empty();
            }
            if (open.isEmpty() && !thorough) {
                thorough = true;
                continue;
            }
            progress.step(count.central().pf(), count.interval(), count.sums().size());
            List<double[]> next =
                    open.isPresent() ? pick(fitted, count, open) : exploration.before(count, observations);
            LearningFunction learningFunction = strategy.stop().learningFunction(strategy.learningFunction());
            if (next.isEmpty() && solves.left() > 0) {
                next = sampler.pilot(count, learningFunction)
                        .map(pilot -> pick(fitted, pilot, unconfirmed(pilot)))
                        .orElse(next);
            }
            if (next.isEmpty() || solves.left() == 0) {
                boolean pending = !next.isEmpty();
                count = sampler.population(
                        count, learningFunction, strategy.stop().cov());
                open = unconfirmed(count);
                next = pick(fitted, count, open);
                if (next.isEmpty() || solves.left() == 0) {
                    return conclude(fitted, count, finish(count, open.isPresent(), pending));
                }
                caution = Math.min(2, 1.1 * caution);
            }
            observe(next);
            steps++;
            thorough = false;
        }
    }

    private void observe(List<double[]> points) {
        List<Observation> made = strategy.fidelity().observe(points);
        made.forEach(solves::requireFinite);
        observations.addAll(made);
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
