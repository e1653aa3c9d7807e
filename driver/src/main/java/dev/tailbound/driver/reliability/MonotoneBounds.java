package dev.tailbound.driver.reliability;

import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.model.StoredSolve;
import dev.tailbound.common.probability.Distribution;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.sampling.CrossEntropySearch;
import dev.tailbound.common.sampling.Population;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.method.Monotonicity;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.driver.reliability.simulation.FailureDomains;
import dev.tailbound.driver.reliability.simulation.ProbabilityEstimate;
import dev.tailbound.driver.reliability.simulation.SequentialSampler;
import dev.tailbound.driver.service.Services;
import dev.tailbound.driver.service.Solver;
import dev.tailbound.worker.classification.CandidateSelection;
import dev.tailbound.worker.limitstate.Orthants;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Bounds on Pf from monotonicity (Mell, Rey and Schoefs 2023, section 4.1.2). A solve that certainly fails settles
 * every point that is no safer in any variable, and one that is certainly safe settles the opposite orthant.
 *
 * <p>It listens to a method's solves. The two unions of orthants are measured by importance sampling, and each bound is
 * moved outwards by four standard errors.
 */
final class MonotoneBounds implements Solver {
    private static final double COV = 0.005;

    private record Solve(double[] x, double[] scaled, Interval g) {}

    private final Study study;
    private final Monotonicity declared;
    private final Services services;
    private final double[] scales;
    private final List<Solve> solves = new ArrayList<>();

    MonotoneBounds(Study study, Monotonicity declared, Services services) {
        this.study = study;
        this.declared = declared;
        this.services = services;
        scales = new double[declared.signs().length];
        for (int k : study.inputs().randomVariables()) {
            Distribution marginal = study.inputs().marginals().get(k);
            scales[k] = 2 * declared.signs()[k] / (marginal.fromStandard(1) - marginal.fromStandard(-1));
        }
    }

    @Override
    public List<Evaluation> evaluate(List<Request> batch) {
        return listen(batch, services.solver().evaluate(batch));
    }

    @Override
    public Pending submit(List<Request> batch) {
        Pending pending = services.solver().submit(batch);
        return () -> listen(batch, pending.await());
    }

    private List<Evaluation> listen(List<Request> batch, List<Evaluation> answers) {
        for (int i = 0; i < batch.size(); i++) {
            listen(batch.get(i), answers.get(i));
        }
        return answers;
    }

    @Override
    public List<Optional<Evaluation>> attempt(List<Request> batch) {
        return submitAttempt(batch).get();
    }

    @Override
    public Supplier<List<Optional<Evaluation>>> submitAttempt(List<Request> batch) {
        Supplier<List<Optional<Evaluation>>> pending = services.solver().submitAttempt(batch);
        return () -> {
            List<Optional<Evaluation>> answers = pending.get();
            for (int i = 0; i < batch.size(); i++) {
                Request request = batch.get(i);
                answers.get(i).ifPresent(answer -> listen(request, answer));
            }
            return answers;
        };
    }

    @Override
    public List<StoredSolve> warmStart(Predicate<StoredSolve> usable) {
        List<StoredSolve> stored = services.solver().warmStart(usable);
        stored.forEach(solve -> listen(solve.request(), solve.evaluation()));
        return stored;
    }

    private void listen(Request request, Evaluation answer) {
        Interval g = answer.g().bounds();
        double[] x = request.variables();
        if (g != null) {
            Solve solve = new Solve(
                    x,
                    IntStream.range(0, x.length)
                            .mapToDouble(k -> scales[k] * x[k])
                            .toArray(),
                    g);
            for (Solve other : solves) {
                refuseIfSafer(solve, other);
                refuseIfSafer(other, solve);
            }
            solves.add(solve);
        }
    }

    private void refuseIfSafer(Solve worse, Solve better) {
        double roundOff = 1e-9 * (Math.abs(worse.g.lower()) + Math.abs(better.g.upper()));
        if (worse.g.lower() > better.g.upper() + roundOff
                && isBelow(worse.scaled, better.scaled)
                && !isBelow(better.scaled, worse.scaled)) {
            throw new RunFailedException(String.format(
                    Locale.ROOT,
                    "%s: the solves contradict 'monotone'. The limit state is at least %.6g at %s, and should be no"
                            + " lower at %s, where it is at most %.6g",
                    declared.where(),
                    worse.g.lower(),
                    study.inputs().describe(worse.x),
                    study.inputs().describe(better.x),
                    better.g.upper()));
        }
    }

    private static boolean isBelow(double[] a, double[] b) {
        return IntStream.range(0, a.length).allMatch(k -> a[k] <= b[k]);
    }

    /** Adds the bounds to an estimate, which is not trusted if its interval lies outside them. */
    Estimate conclude(Estimate estimate) {
        double lower = bound(g -> g.upper() <= 0, true);
        Interval bounds = new Interval(lower, Math.max(lower, bound(g -> g.lower() > 0, false)));
        Estimate with = estimate.with(List.of(), List.of(new Finding.Monotone(bounds)));
        Interval interval = estimate.interval();
        return interval != null && (interval.upper() < bounds.lower() || interval.lower() > bounds.upper())
                ? with.distrusted("the surrogate's interval lies outside the bounds that follow from 'monotone'")
                : with;
    }

    private double bound(Predicate<Interval> certain, boolean failing) {
        List<double[]> corners = solves.stream()
                .filter(solve -> certain.test(solve.g))
                .map(Solve::scaled)
                .toList();
        if (corners.isEmpty()) {
            return failing ? 0 : 1;
        }
        ResponseSurface domain = new Orthants(study.inputs(), scales, corners, failing);
        CrossEntropySearch found = CrossEntropySearch.of(
                domain, study.inputs().dimension(), Population.BLOCK, 16, SplitMix.child(study.seed(), 6));
        ProbabilityEstimate probability = new SequentialSampler(
                        services.passes(), (pf, interval, size) -> {}, 65_536, 4_000_000)
                .take(FailureDomains.of(List.of(domain)), found.mixture(), CandidateSelection.NONE, COV)
                .central();
        if (probability.pf() == 0) {
            return failing ? 0 : 1;
        }
        return Math.max(0, Math.min(1, probability.pf() + (failing ? -4 : 4) * probability.standardError()));
    }
}
