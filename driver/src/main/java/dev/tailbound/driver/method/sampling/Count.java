package dev.tailbound.driver.method.sampling;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.population.Mixture;
import dev.tailbound.common.population.Plain;
import dev.tailbound.common.population.Population;
import dev.tailbound.common.study.Keyword;
import dev.tailbound.common.study.MethodSpec;
import dev.tailbound.worker.pass.Tally;
import dev.tailbound.worker.pass.Tally.Sum;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A classified population, with a reading for each contour. */
public record Count(Domains domains, Population population, Tally tally, List<Reading> readings) {
    public static Count of(Domains domains, Population population, Tally tally) {
        return new Count(
                domains,
                population,
                tally,
                IntStream.range(0, domains.contours().size())
                        .mapToObj(c -> read(population, tally, c))
                        .toList());
    }

    private static Reading read(Population population, Tally tally, int contour) {
        double share = tally.share(contour, Sum.FAILED);
        double perSample = population.independent() ? 1 : population.blockSize();
        double samples = (double) tally.size() / perSample;
        double variance = tally.share(contour, Sum.SQUARED) / perSample - share * share;
        double error =
                Math.sqrt(Math.max(0, variance) / (population.independent() ? samples : Math.max(1, samples - 1)));
        double wronglyFailed = tally.share(contour, Sum.WRONGLY_FAILED);
        double wronglySafe = tally.share(contour, Sum.WRONGLY_SAFE);
        double pf = Math.min(1, share);
        Interval surrogate = new Interval(
                Math.max(0, pf - Math.max(tally.share(contour, Sum.BARELY_FAILED), wronglyFailed)),
                Math.min(1, pf + Math.max(tally.share(contour, Sum.BARELY_SAFE), wronglySafe)));
        return new Reading(
                pf, error, population.confidence(share, error, tally.size()), wronglyFailed + wronglySafe, surrogate);
    }

    public Reading central() {
        return readings.get(Domains.CENTRAL);
    }

    /** The reading that sizes the population: the central one, or the greatest if nothing fails centrally. */
    public Reading leading() {
        return central().pf() == 0 && domains.bracketed() ? readings.get(Domains.GREATEST) : central();
    }

    /** Every error together. */
    public Interval interval() {
        return bracket().map(Reading::interval).reduce(Interval::hull).orElseThrow();
    }

    /** The range of Pf over the bracket, if every sign is right and the population is endless. */
    public Interval range() {
        return bracket()
                .map(reading -> Interval.point(reading.pf()))
                .reduce(Interval::hull)
                .orElseThrow();
    }

    /** The half-width of {@link #range} over its middle. */
    public double meshWidth() {
        return range().middle() > 0 ? range().halfWidth() / range().middle() : 0;
    }

    /** The readings of the central contour and of the two around it, if there are such. */
    public Stream<Reading> bracket() {
        return readings.stream().limit(domains.bracketed() ? 3 : 1);
    }

    public String sampler() {
        return Keyword.of(
                population instanceof Plain
                        ? MethodSpec.Sampler.MONTE_CARLO
                        : population instanceof Mixture
                                ? MethodSpec.Sampler.IMPORTANCE_SAMPLING
                                : MethodSpec.Sampler.SUBSET);
    }
}
