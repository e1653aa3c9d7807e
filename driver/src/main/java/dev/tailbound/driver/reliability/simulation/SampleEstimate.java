package dev.tailbound.driver.reliability.simulation;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.keyword.Keyword;
import dev.tailbound.common.sampling.CrudeMonteCarlo;
import dev.tailbound.common.sampling.ImportanceSampling;
import dev.tailbound.common.sampling.Population;
import dev.tailbound.common.study.method.MethodSpec;
import dev.tailbound.worker.classification.FailureSums;
import dev.tailbound.worker.classification.FailureSums.Sum;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A classified population, with a reading for each contour. */
public record SampleEstimate(
        FailureDomains domains, Population population, FailureSums sums, List<ProbabilityEstimate> probabilities) {
    public static SampleEstimate of(FailureDomains domains, Population population, FailureSums sums) {
        return new SampleEstimate(
                domains,
                population,
                sums,
                IntStream.range(0, domains.contours().size())
                        .mapToObj(c -> read(population, sums, c))
                        .toList());
    }

    private static ProbabilityEstimate read(Population population, FailureSums sums, int contour) {
        double share = sums.share(contour, Sum.FAILED);
        double perSample = population.independent() ? 1 : population.blockSize();
        double samples = (double) sums.size() / perSample;
        double variance = sums.share(contour, Sum.SQUARED) / perSample - share * share;
        double error =
                Math.sqrt(Math.max(0, variance) / (population.independent() ? samples : Math.max(1, samples - 1)));
        double wronglyFailed = sums.share(contour, Sum.WRONGLY_FAILED);
        double wronglySafe = sums.share(contour, Sum.WRONGLY_SAFE);
        double pf = Math.min(1, share);
        Interval surrogate = new Interval(
                Math.max(0, pf - Math.max(sums.share(contour, Sum.BARELY_FAILED), wronglyFailed)),
                Math.min(1, pf + Math.max(sums.share(contour, Sum.BARELY_SAFE), wronglySafe)));
        return new ProbabilityEstimate(
                pf, error, population.confidence(share, error, sums.size()), wronglyFailed + wronglySafe, surrogate);
    }

    public ProbabilityEstimate central() {
        return probabilities.get(FailureDomains.CENTRAL);
    }

    /** The reading that sizes the population: the central one, or the greatest if nothing fails centrally. */
    public ProbabilityEstimate leading() {
        return central().pf() == 0 && domains.bracketed() ? probabilities.get(FailureDomains.GREATEST) : central();
    }

    /** Every error together. */
    public Interval interval() {
        return bracket()
                .map(ProbabilityEstimate::interval)
                .reduce(Interval::hull)
                .orElseThrow();
    }

    /** The range of Pf over the bracket, if every sign is right and the population is endless. */
    public Interval range() {
        return bracket()
                .map(probability -> Interval.point(probability.pf()))
                .reduce(Interval::hull)
                .orElseThrow();
    }

    /** The half-width of {@link #range} over its middle. */
    public double meshWidth() {
        return range().middle() > 0 ? range().halfWidth() / range().middle() : 0;
    }

    /** The readings of the central contour and of the two around it, if there are such. */
    public Stream<ProbabilityEstimate> bracket() {
        return probabilities.stream().limit(domains.bracketed() ? 3 : 1);
    }

    public String sampler() {
        return Keyword.of(
                population instanceof CrudeMonteCarlo
                        ? MethodSpec.Sampler.MONTE_CARLO
                        : population instanceof ImportanceSampling
                                ? MethodSpec.Sampler.IMPORTANCE_SAMPLING
                                : MethodSpec.Sampler.SUBSET);
    }
}
