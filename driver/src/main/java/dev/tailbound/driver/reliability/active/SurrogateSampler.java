package dev.tailbound.driver.reliability.active;

import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.common.sampling.CrossEntropySearch;
import dev.tailbound.common.sampling.CrudeMonteCarlo;
import dev.tailbound.common.sampling.ImportanceSampling;
import dev.tailbound.common.sampling.NearestFailure;
import dev.tailbound.common.sampling.Population;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.method.MethodSpec;
import dev.tailbound.common.study.method.MethodSpec.Sampler;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.common.surface.ShiftedSurface;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.driver.reliability.simulation.FailureDomains;
import dev.tailbound.driver.reliability.simulation.ProbabilityEstimate;
import dev.tailbound.driver.reliability.simulation.SampleEstimate;
import dev.tailbound.driver.reliability.simulation.SequentialSampler;
import dev.tailbound.driver.service.PassRunner;
import dev.tailbound.worker.classification.CandidateSelection;
import dev.tailbound.worker.classification.LearningFunction;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Classifies for the learning loop: at each step a small importance sample that follows the surrogate's doubt, and at
 * the end the study's whole population. So a step's cost does not grow as Pf falls.
 */
final class SurrogateSampler {
    private static final int CANDIDATES = 160;
    private static final int EXPLORERS = 1024;
    private static final int MOST_LANDMARKS = 16;

    /** The nanoseconds, by counts, beyond which a step's sample does not grow. */
    private static final double STEP_COST = 2e7;

    /** Without settled cells, a plain population is given up for importance sampling at this much less work. */
    private static final double IMPATIENCE = 6;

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
    private final SequentialSampler full;
    private @Nullable CrossEntropySearch exploration;
    private List<double[]> landmarks = List.of();
    private int exploredAt;
    private int samples;
    private double mass = 1e-3;
    private long size = 4L * Population.BLOCK;

    SurrogateSampler(Study study, PassRunner passes) {
        spec = study.method();
        dimension = study.inputs().dimension();
        seed = study.seed();
        full = SequentialSampler.of(
                spec, passes, (pf, interval, population) -> {}, spec.population() == null ? 16_384 : 1);
    }

    /** A fresh sample, large enough to hold some hundreds of doubtful points. */
    SampleEstimate sample(
            FittedSurrogate fitted,
            List<double[]> regions,
            LearningFunction learningFunction,
            int observations,
            boolean thorough) {
        FailureDomains domains = fitted.domains();
        CrossEntropySearch current = exploration;
        if (current == null || thorough || !current.found() || observations >= 1.1 * exploredAt) {
            current = CrossEntropySearch.of(
                    domains.plausible(2), dimension, EXPLORERS, 4, SplitMix.child(key(1), samples));
            exploration = current;
            exploredAt = observations;
        }
        landmarks = landmarks(fitted, regions);
        ImportanceSampling mixture = current.mixture().alsoAround(landmarks).withKey(SplitMix.child(key(2), samples++));
        SampleEstimate count = full.count(domains, mixture, selection(learningFunction, size), size);
        ProbabilityEstimate probability = count.leading();
        mass = Math.max(probability.surrogate().upper(), ActiveLearner.NEGLIGIBLE);
        double affordable = STEP_COST
                / (Population.BLOCK
                        * (1
                                + domains.surfaces().stream()
                                        .mapToDouble(ResponseSurface::cost)
                                        .sum()));
        size = Population.BLOCK
                * Math.round(Math.max(
                        4,
                        Math.min(Math.min(64, affordable), 0.1 * mass / (probability.misclassified() + 1e-3 * mass))));
        return count;
    }

    /** The points of the last sample's {@link #landmarks(FittedSurrogate, List)}. */
    List<double[]> landmarks() {
        return landmarks;
    }

    /** A point in each region that the cross-entropy search might pass by: those of the pieces, and those that probes found. */
    private List<double[]> landmarks(FittedSurrogate fitted, List<double[]> regions) {
        List<ResponseSurface> pieces =
                fitted.responses() == null ? List.of() : fitted.responses().pieces();

        double furthest = -StandardNormal.quantile(1e-4 * Math.min(1, mass));
        return Stream.concat(
                        regions.stream(),
                        pieces.stream()
                                .flatMap(
                                        piece -> NearestFailure.of(new ShiftedSurface(piece, 0, 2), dimension).stream())
                                .filter(point -> Vectors.norm(point) < furthest)
                                .sorted(Comparator.comparingDouble(Vectors::norm))
                                .limit(MOST_LANDMARKS))
                .toList();
    }

    /** The probability of one mode, to a coefficient of variation that suits a share of the answer. */
    SampleEstimate mode(FailureDomains domains, int mode, double cov) {
        long stream = SplitMix.child(key(7), mode);
        ImportanceSampling mixture = CrossEntropySearch.of(domains.plausible(1), dimension, EXPLORERS, 4, stream)
                .mixture();
        return new SequentialSampler(full.passes(), full.progress(), 4L * Population.BLOCK, ROUGH_POPULATION)
                .take(domains, mixture, new CandidateSelection(LearningFunction.DOUBT, CANDIDATES, 1), cov);
    }

    /** The start of a plain population so large that it would be costly to classify twice; else nothing. */
    Optional<SampleEstimate> pilot(SampleEstimate sample, LearningFunction learningFunction) {
        long points = Math.min(full.least(), full.most()) / PILOT_PARTS;
        boolean plain = spec.sampler() == null || spec.sampler() == Sampler.MONTE_CARLO;
        return plain && sample.leading().pf() * (double) points >= PILOT_FAILURES
                ? Optional.of(full.count(
                        sample.domains(),
                        new CrudeMonteCarlo(dimension, key(0)),
                        new CandidateSelection(learningFunction, CANDIDATES, 1),
                        points))
                : Optional.empty();
    }

    /** The study's population, grown to {@code cov}, for a surrogate whose sample gave {@code sample}. */
    SampleEstimate population(SampleEstimate sample, LearningFunction learningFunction, double cov) {
        ProbabilityEstimate probability = sample.leading();
        SequentialSampler sequential = probability.misclassified() > probability.pf()
                ? full.atMost(Math.max(full.least(), ROUGH_POPULATION))
                : full;
        FailureDomains domains = sample.domains();
        double pf = probability.pf();
        CrudeMonteCarlo plain = new CrudeMonteCarlo(dimension, key(0));
        Sampler sampler = spec.sampler();
        if (pf < ActiveLearner.NEGLIGIBLE) {
            return sequential.count(
                    domains,
                    plain,
                    CandidateSelection.NONE,
                    Math.min(sequential.most(), Math.max(sequential.least(), 1_000_000)));
        }
        if (sampler == null) {
            // With few variables, most points fall in cells that are settled whole.
            double cost = plain.cost()
                    + (dimension <= 2 && domains.surfaces().stream().allMatch(surface -> surface.curvature() != null)
                                    ? 0.1
                                    : IMPATIENCE)
                            * domains.surfaces().stream()
                                    .mapToDouble(ResponseSurface::cost)
                                    .sum();
            sampler = sequential.affordsPlain(pf, cov, cost) ? Sampler.MONTE_CARLO : Sampler.IMPORTANCE_SAMPLING;
        }
        if (sampler == Sampler.MONTE_CARLO) {
            return sequential.take(domains, plain, new CandidateSelection(learningFunction, CANDIDATES, 1), cov);
        }
        CrossEntropySearch last = CrossEntropySearch.of(
                domains.plausible(sampler == Sampler.SUBSET ? 3 : 1), dimension, Population.BLOCK, 16, key(3));
        Population population = sampler == Sampler.SUBSET && last.pilot().failures().size > 0
                ? last.pilot().subsetSimulation()
                : last.mixture().alsoAround(landmarks);
        double expected = Math.max((double) sequential.least(), 10 / (cov * cov));
        return sequential.take(domains, population, selection(learningFunction, (long) expected), cov);
    }

    /** Other domains on the very points of {@code count}. */
    SampleEstimate recount(SampleEstimate count, FailureDomains domains) {
        return full.count(
                domains,
                count.population(),
                CandidateSelection.NONE,
                count.sums().size());
    }

    private CandidateSelection selection(LearningFunction learningFunction, long points) {
        return new CandidateSelection(
                learningFunction,
                Math.max(CANDIDATES, Math.min(4 * spec.batchOrDefault(), 2000)),
                USUAL_FAILURES / (mass * (double) points));
    }

    private long key(int stream) {
        return SplitMix.child(seed, stream);
    }
}
