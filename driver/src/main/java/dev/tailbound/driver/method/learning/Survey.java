package dev.tailbound.driver.method.learning;

import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.population.Exploration;
import dev.tailbound.common.population.Mixture;
import dev.tailbound.common.population.Plain;
import dev.tailbound.common.population.Population;
import dev.tailbound.common.study.MethodSpec;
import dev.tailbound.common.study.MethodSpec.Sampler;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surface.Surface;
import dev.tailbound.driver.method.sampling.Census;
import dev.tailbound.driver.method.sampling.Count;
import dev.tailbound.driver.method.sampling.Domains;
import dev.tailbound.driver.method.sampling.Reading;
import dev.tailbound.driver.service.PassRunner;
import dev.tailbound.worker.pass.Shortlist;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Classifies for the learning loop: at each step a small importance sample that follows the surrogate's doubt, and at
 * the end the study's whole population. So a step's cost does not grow as Pf falls.
 */
final class Survey {
    private static final int CANDIDATES = 160;
    private static final int EXPLORERS = 1024;

    /** Enough points for a surrogate whose own error exceeds its Pf. */
    private static final long ROUGH_POPULATION = 500_000;

    /** A plain population has about this many failures, and offers its candidates accordingly. */
    private static final double USUAL_FAILURES = 2500;

    private static final int PILOT_PARTS = 16;

    /** With fewer, a pilot would judge the surrogate little better than the sample did. */
    private static final double PILOT_FAILURES = 20_000;

    private final MethodSpec spec;
    private final int dimension;
    private final long seed;
    private final Census full;
    private @Nullable Exploration exploration;
    private int exploredAt;
    private int samples;
    private double mass = 1e-3;
    private long size = 4L * Population.BLOCK;

    Survey(Study study, PassRunner passes) {
        spec = study.method();
        dimension = study.inputs().dimension();
        seed = study.seed();
        full = Census.of(spec, passes, (pf, interval, population) -> {}, spec.population() == null ? 16_384 : 1);
    }

    /** A fresh sample, large enough to hold some hundreds of doubtful points. */
    Count sample(Domains domains, Shortlist.Ranking ranking, int observations, boolean thorough) {
        Exploration current = exploration;
        if (current == null || thorough || !current.found() || observations >= 1.1 * exploredAt) {
            current = Exploration.of(domains.plausible(2), dimension, EXPLORERS, 4, SplitMix.child(key(1), samples));
            exploration = current;
            exploredAt = observations;
        }
        Mixture mixture = current.mixture().withKey(SplitMix.child(key(2), samples++));
        Count count = full.count(domains, mixture, shortlist(ranking, size), size);
        Reading reading = count.leading();
        mass = Math.max(reading.surrogate().upper(), LearningLoop.NEGLIGIBLE);
        size = Population.BLOCK
                * Math.round(Math.max(4, Math.min(64, 0.1 * mass / (reading.misclassified() + 1e-3 * mass))));
        return count;
    }

    /** The start of a plain population so large that it would be costly to classify twice; else nothing. */
    Optional<Count> pilot(Count sample, Shortlist.Ranking ranking) {
        long points = Math.min(full.least(), full.most()) / PILOT_PARTS;
        boolean plain = spec.sampler() == null || spec.sampler() == Sampler.MONTE_CARLO;
        return plain && sample.leading().pf() * (double) points >= PILOT_FAILURES
                ? Optional.of(full.count(
                        sample.domains(), new Plain(dimension, key(0)), new Shortlist(ranking, CANDIDATES, 1), points))
                : Optional.empty();
    }

    /** The study's population, grown to {@code cov}, for a surrogate whose sample gave {@code sample}. */
    Count population(Count sample, Shortlist.Ranking ranking, double cov) {
        Reading reading = sample.leading();
        Census census =
                reading.misclassified() > reading.pf() ? full.atMost(Math.max(full.least(), ROUGH_POPULATION)) : full;
        Domains domains = sample.domains();
        double pf = reading.pf();
        Plain plain = new Plain(dimension, key(0));
        Sampler sampler = spec.sampler();
        if (pf < LearningLoop.NEGLIGIBLE) {
            return census.count(
                    domains, plain, Shortlist.NONE, Math.min(census.most(), Math.max(census.least(), 1_000_000)));
        }
        if (sampler == null) {
            // With few variables, most points fall in cells that are settled whole.
            double cost = plain.cost()
                    + (dimension <= 2 && domains.surfaces().stream().allMatch(surface -> surface.curvature() != null)
                                    ? 0.1
                                    : 1)
                            * domains.surfaces().stream()
                                    .mapToDouble(Surface::cost)
                                    .sum();
            sampler = census.affordsPlain(pf, cov, cost) ? Sampler.MONTE_CARLO : Sampler.IMPORTANCE_SAMPLING;
        }
        if (sampler == Sampler.MONTE_CARLO) {
            return census.take(domains, plain, new Shortlist(ranking, CANDIDATES, 1), cov);
        }
        Exploration last = Exploration.of(
                domains.plausible(sampler == Sampler.SUBSET ? 3 : 1), dimension, Population.BLOCK, 16, key(3));
        Population population = sampler == Sampler.SUBSET && last.descent().failures().size > 0
                ? last.descent().splitting()
                : last.mixture();
        double expected = Math.max((double) census.least(), 10 / (cov * cov));
        return census.take(domains, population, shortlist(ranking, (long) expected), cov);
    }

    /** Other domains on the very points of {@code count}. */
    Count recount(Count count, Domains domains) {
        return full.count(
                domains, count.population(), Shortlist.NONE, count.tally().size());
    }

    private Shortlist shortlist(Shortlist.Ranking ranking, long points) {
        return new Shortlist(
                ranking,
                Math.max(CANDIDATES, Math.min(4 * spec.batchOrDefault(), 2000)),
                USUAL_FAILURES / (mass * (double) points));
    }

    private long key(int stream) {
        return SplitMix.child(seed, stream);
    }
}
