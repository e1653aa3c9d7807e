package dev.tailbound.driver.method.sampling;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.population.Descent;
import dev.tailbound.common.population.Exploration;
import dev.tailbound.common.population.Plain;
import dev.tailbound.common.population.Population;
import dev.tailbound.common.population.Splitting;
import dev.tailbound.common.result.Errors;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.study.MethodSpec.Sampler;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surface.Constant;
import dev.tailbound.common.surface.Surface;
import dev.tailbound.driver.service.PassRunner;
import dev.tailbound.driver.service.Services;
import dev.tailbound.worker.pass.FormulaSurface;
import dev.tailbound.worker.pass.Shortlist;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Plain Monte Carlo, importance sampling and subset simulation on the limit state itself. */
public final class DirectSampling {
    /** The sampling error to which one rare-event sampler checks the other. */
    private static final double CHECK_COV = 0.08;

    private final Study study;
    private final Services services;
    private final boolean costly;
    private final Surface limitState;
    private final Metered meter;
    private final int dimension;
    private final double cov;
    private final List<String> warnings = new ArrayList<>();

    public DirectSampling(Study study, Services services) {
        this(study, services, null);
    }

    /** Samples {@code imitation} in place of the model, if it is given. Its evaluations are not model calls. */
    public DirectSampling(Study study, Services services, @Nullable Surface imitation) {
        this.study = study;
        this.services = services;
        ModelSpec model = study.model();
        costly = model != null && imitation == null;
        limitState = imitation != null
                ? imitation
                : model == null
                        ? new FormulaSurface(study.inputs(), study.limitState())
                        : new SolvedSurface(study.inputs(), services.solver(), model.finest());
        meter = new Metered(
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
        } catch (Metered.Exhausted e) {
            return Estimate.unknown(
                    study.plainMeshError(),
                    formulaCalls(),
                    "max_calls was reached while searching for the failure domain");
        }
    }

    private Estimate chosen() {
        Census census = census(plain(), Long.MAX_VALUE);
        Count first = census.count(
                Domains.of(List.of(limitState)), plain(), Shortlist.NONE, Math.min(census.most() / 8 + 1, 1 << 20));
        if (!census.affordsPlain(first.central().pf(), cov, plain().cost() + limitState.cost())) {
            meter.add(first.tally().evaluations());
            return rare(false, true);
        }
        Count count = first.tally().size() < census.least()
                ? census.take(first.domains(), plain(), Shortlist.NONE, cov)
                : census.grow(first, Shortlist.NONE, cov);
        meter.add(count.tally().evaluations());
        return estimate(count, null);
    }

    /** Each of the two samplers can miss a region that the other sees, so on a formula each checks the other. */
    private Estimate rare(boolean subset, boolean maySwitch) {
        int size = costly ? 256 : Population.BLOCK;
        long key = SplitMix.child(study.seed(), 1);
        Exploration exploration =
                subset && costly ? null : Exploration.of(meter, dimension, size, costly ? 1 : 64, key);
        Descent descent = exploration == null ? Descent.of(meter, dimension, size, key) : exploration.descent();
        Population mixture = exploration != null && exploration.found() ? exploration.mixture() : null;
        Population splitting = descent.failures().size > 0 ? descent.splitting().guidedBy(limitState) : null;
        Population first = subset ? splitting : mixture;
        if (first == null) {
            warnings.add("The search for the failure domain found none, so plain sampling took its place.");
            return estimate(take(plain(), cov, costly ? 4096 : 20_000_000), null);
        }
        Count count = take(first, cov, Long.MAX_VALUE);
        Population second = subset ? mixture : splitting;
        if (costly || second == null || meter.left() < 1_000_000) {
            return estimate(count, null);
        }
        Reading check = take(second, CHECK_COV, 1_000_000).central();
        Reading own = count.central();
        if (check.pf() - own.pf() <= 4 * Math.hypot(check.standardError(), own.standardError())) {
            return estimate(count, null);
        }
        if (maySwitch) {
            return estimate(take(second, cov, Long.MAX_VALUE), null);
        }
        return estimate(
                count,
                String.format(
                        Locale.ROOT,
                        "a check by %s gave Pf = %.3g, so this sampler has missed a part of the failure domain",
                        subset ? "importance-sampling" : "subset",
                        check.pf()));
    }

    private Plain plain() {
        return new Plain(dimension, SplitMix.child(study.seed(), 0));
    }

    private Count take(Population population, double target, long most) {
        // Subset simulation draws failures alone.
        Surface surface = population.independent() ? limitState : new Constant(-1);
        Count count = census(population, most).take(Domains.of(List.of(surface)), population, Shortlist.NONE, target);
        meter.add(count.tally().evaluations());
        return count;
    }

    private Census census(Population population, long most) {
        long affordable = meter.left() / (population instanceof Splitting splitting ? splitting.depth() : 1);
        if (affordable < (population.independent() ? 1 : population.blockSize())) {
            throw new Metered.Exhausted();
        }
        long usual = study.method().population() != null ? 1 : costly ? 256 : 16_384;
        return Census.of(study.method(), costly ? PassRunner.SERIAL : services.passes(), services.progress(), usual)
                .atMost(Math.min(most, affordable));
    }

    private Estimate estimate(Count count, @Nullable String doubt) {
        Reading reading = count.central();
        boolean callsLeft = meter.left() > 16L * count.population().blockSize();
        String reason =
                doubt != null ? doubt : Census.shortfall(count, cov, callsLeft ? "max_population" : "max_calls");
        List<Finding> findings = new ArrayList<>(Sensitivities.of(study.inputs(), count, costly ? null : limitState));
        findings.add(new Finding.Sampling(count.sampler()));
        return new Estimate(
                reading.pf(),
                reading.cov(),
                doubt == null
                        ? count.interval()
                        : new Interval(reading.sampling().lower(), 1),
                new Errors(reading.sampling(), null, null),
                study.plainMeshError(),
                count.tally().size(),
                formulaCalls(),
                reason,
                List.copyOf(warnings),
                findings);
    }

    private long formulaCalls() {
        return costly ? 0 : meter.used();
    }
}
