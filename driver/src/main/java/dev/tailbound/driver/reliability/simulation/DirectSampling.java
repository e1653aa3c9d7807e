package dev.tailbound.driver.reliability.simulation;

import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.result.Errors;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.sampling.CrossEntropySearch;
import dev.tailbound.common.sampling.CrudeMonteCarlo;
import dev.tailbound.common.sampling.ImportanceSampling;
import dev.tailbound.common.sampling.Population;
import dev.tailbound.common.sampling.SubsetPilot;
import dev.tailbound.common.sampling.SubsetSimulation;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.method.MethodSpec.Sampler;
import dev.tailbound.common.surface.ConstantSurface;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.driver.service.PassRunner;
import dev.tailbound.driver.service.Services;
import dev.tailbound.worker.classification.CandidateSelection;
import dev.tailbound.worker.limitstate.FormulaSurface;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Plain Monte Carlo, importance sampling and subset simulation on the limit state itself. */
public final class DirectSampling {
    /** The sampling error to which one rare-event sampler checks the other. */
    private static final double CHECK_COV = 0.08;

    private static final long CHECK_POINTS = 1_000_000;

    private final Study study;
    private final Services services;
    private final boolean costly;
    private final ResponseSurface limitState;
    private final BudgetedSurface meter;
    private final int dimension;
    private final double cov;
    private final List<String> warnings = new ArrayList<>();
    private final @Nullable ModeSampling modes;
    private @Nullable SolvedModeSums solvedModes;

    public DirectSampling(Study study, Services services) {
        this(study, services, null);
    }

    /**
     * Samples an imitation in place of the model, if one is given. Its evaluations are not model calls.
     *
     * @param imitation gives the surface of the limit state, and of each of its modes
     */
    public DirectSampling(Study study, Services services, @Nullable Function<Formula, ResponseSurface> imitation) {
        this.study = study;
        this.services = services;
        costly = study.model() != null && imitation == null;
        Function<Formula, ResponseSurface> cheap =
                imitation != null ? imitation : formula -> new FormulaSurface(study.inputs(), formula);
        limitState = costly ? new SolvedSurface(study, services.solver()) : cheap.apply(study.limitState());
        modes = costly || study.modes().isEmpty() ? null : new ModeSampling(study, services.passes(), cheap);
        meter = new BudgetedSurface(
                limitState, imitation != null ? Long.MAX_VALUE : study.method().maxCallsOr(Long.MAX_VALUE));
        dimension = study.inputs().dimension();
        cov = study.method().covOrDefault();
    }

    /** Estimates with one sampler, or with the one that a first plain sample shows to be best if it is null. */
    public Estimate run(@Nullable Sampler sampler) {
        try {
            if (sampler == null) {
                return chosen();
            }
            return sampler == Sampler.MONTE_CARLO
                    ? estimate(take(plain(), cov, Long.MAX_VALUE), null)
                    : rare(sampler == Sampler.SUBSET, false);
        } catch (BudgetedSurface.Exhausted e) {
            return Estimate.unknown(
                    study.plainMeshError(),
                    formulaCalls(),
                    "max_calls was reached while searching for the failure domain");
        }
    }

    private Estimate chosen() {
        SequentialSampler sequential = sequential(plain(), Long.MAX_VALUE);
        SampleEstimate first = sequential.count(
                FailureDomains.of(List.of(limitState)),
                plain(),
                CandidateSelection.NONE,
                Math.min(sequential.most() / 8 + 1, 1 << 20));
        if (!sequential.affordsPlain(first.central().pf(), cov, plain().cost() + limitState.cost())) {
            meter.add(first.sums().evaluations());
            return rare(false, true);
        }
        SampleEstimate count = first.sums().size() < sequential.least()
                ? sequential.take(first.domains(), plain(), CandidateSelection.NONE, cov)
                : sequential.grow(first, CandidateSelection.NONE, cov);
        meter.add(count.sums().evaluations());
        return estimate(count, null);
    }

    /** Each of the two samplers can miss a region that the other sees, so on a formula each checks the other. */
    private Estimate rare(boolean subset, boolean maySwitch) {
        int size = costly ? 256 : Population.BLOCK;
        long key = SplitMix.child(study.seed(), 1);
        CrossEntropySearch exploration =
                subset && costly ? null : CrossEntropySearch.of(meter, dimension, size, costly ? 1 : 64, key);
        SubsetPilot pilot = exploration == null ? SubsetPilot.of(meter, dimension, size, key) : exploration.pilot();
        ImportanceSampling whole = exploration != null && exploration.found() ? exploration.mixture() : null;
        ImportanceSampling covering = modes == null ? null : modes.covering(whole, limitState);
        Population mixture = covering != null ? covering : whole;
        Population subsetSimulation =
                pilot.failures().size > 0 ? pilot.subsetSimulation().guidedBy(limitState) : null;
        Population first = subset ? subsetSimulation : mixture;
        if (first == null) {
            warnings.add("The search for the failure domain found none, so plain sampling took its place.");
            return estimate(take(plain(), cov, costly ? 4096 : 20_000_000), null);
        }
        SampleEstimate count = take(first, cov, Long.MAX_VALUE);
        Population second = subset ? mixture : subsetSimulation;
        String other = subset ? "importance-sampling" : "subset";
        if (costly || second == null || meter.left() < CHECK_POINTS) {
            warnings.add("The result was not checked by " + other + ", "
                    + (costly
                            ? "which would take as many solves again"
                            : second == null ? "whose search found no failure" : "for which max_calls left too little")
                    + ". A failure region may have been missed.");
            return estimate(count, null);
        }
        ProbabilityEstimate check = take(
                        second, subset && covering != null ? Math.min(cov, CHECK_COV) : CHECK_COV, CHECK_POINTS)
                .central();
        if (!exceeds(check, count.central())) {
            return estimate(count, null);
        }
        if (maySwitch) {
            return switched(count.central(), take(second, cov, Long.MAX_VALUE));
        }
        return estimate(
                count,
                String.format(
                        Locale.ROOT,
                        "a check by %s gave Pf = %.3g, so this sampler has missed a part of the failure domain",
                        other,
                        check.pf()));
    }

    /** Subset simulation saw what importance sampling missed, but may itself miss what that saw. A wider search decides. */
    private Estimate switched(ProbabilityEstimate first, SampleEstimate second) {
        warnings.add(String.format(
                Locale.ROOT,
                "Importance sampling gave only Pf = %.3g, so subset simulation took its place.",
                first.pf()));
        if (meter.left() < 10 * CHECK_POINTS) {
            return estimate(second, "max_calls left too little to check the second sampler");
        }
        CrossEntropySearch again =
                CrossEntropySearch.of(meter, dimension, Population.BLOCK, 512, SplitMix.child(study.seed(), 2));
        ProbabilityEstimate check =
                again.found() ? take(again.mixture(), CHECK_COV, CHECK_POINTS).central() : null;
        if (check != null && exceeds(check, second.central())) {
            return estimate(
                    second,
                    String.format(
                            Locale.ROOT,
                            "a second check gave Pf = %.3g, so both samplers have missed a part of the failure domain",
                            check.pf()));
        }
        if ((check == null || exceeds(second.central(), check))
                && first.pf() > second.central().standardError()) {
            return estimate(second, "the two samplers disagree, and each may have missed what the other saw");
        }
        return estimate(second, null);
    }

    private static boolean exceeds(ProbabilityEstimate check, ProbabilityEstimate own) {
        return check.pf() - own.pf() > 4 * Math.hypot(check.standardError(), own.standardError());
    }

    private CrudeMonteCarlo plain() {
        return new CrudeMonteCarlo(dimension, SplitMix.child(study.seed(), 0));
    }

    private SampleEstimate take(Population population, double target, long most) {
        // Subset simulation draws failures alone.
        ResponseSurface surface = population.independent() ? limitState : new ConstantSurface(-1);
        if (limitState instanceof SolvedSurface solved && !study.modes().isEmpty()) {
            solvedModes = new SolvedModeSums(surface, solved, population, study.modes());
            surface = solvedModes;
        }
        SampleEstimate count = sequential(population, most)
                .take(FailureDomains.of(List.of(surface)), population, CandidateSelection.NONE, target);
        meter.add(count.sums().evaluations());
        return count;
    }

    private SequentialSampler sequential(Population population, long most) {
        long affordable =
                meter.left() / (population instanceof SubsetSimulation subsetSimulation ? subsetSimulation.depth() : 1);
        if (affordable < (population.independent() ? 1 : population.blockSize())) {
            throw new BudgetedSurface.Exhausted();
        }
        long usual = study.method().population() != null ? 1 : costly ? 256 : 16_384;
        return SequentialSampler.of(
                        study.method(), costly ? PassRunner.SERIAL : services.passes(), services.progress(), usual)
                .atMost(Math.min(most, affordable));
    }

    private Estimate estimate(SampleEstimate count, @Nullable String doubt) {
        ProbabilityEstimate probability = count.central();
        boolean callsLeft = meter.left() > 16L * count.population().blockSize();
        String reason = doubt != null
                ? doubt
                : SequentialSampler.shortfall(count, cov, callsLeft ? "max_population" : "max_calls");
        List<Finding> findings = new ArrayList<>(Sensitivities.of(study.inputs(), count, costly ? null : limitState));
        findings.add(new Finding.Sampling(count.sampler()));
        if (modes != null) {
            findings.add(modes.estimates(count));
        } else if (solvedModes != null) {
            findings.add(solvedModes.estimates(count));
        }
        return new Estimate(
                probability.pf(),
                probability.cov(),
                doubt == null
                        ? count.interval()
                        : new Interval(probability.sampling().lower(), 1),
                new Errors(probability.sampling(), null, null),
                study.plainMeshError(),
                count.sums().size(),
                formulaCalls(),
                reason,
                List.copyOf(warnings),
                findings);
    }

    private long formulaCalls() {
        return costly ? 0 : meter.used();
    }
}
