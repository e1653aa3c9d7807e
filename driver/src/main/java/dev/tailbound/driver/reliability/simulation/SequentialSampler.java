package dev.tailbound.driver.reliability.simulation;

import dev.tailbound.common.sampling.CrudeMonteCarlo;
import dev.tailbound.common.sampling.Population;
import dev.tailbound.common.study.method.MethodSpec;
import dev.tailbound.driver.service.PassRunner;
import dev.tailbound.driver.service.Progress;
import dev.tailbound.worker.classification.CandidateSelection;
import dev.tailbound.worker.classification.Classification;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Classifies a population, and grows it until the coefficient of variation meets a target.
 *
 * @param least the smallest size that will do
 * @param most the size that is never passed, but for completing one block of a population that draws them whole
 */
public record SequentialSampler(PassRunner passes, Progress progress, long least, long most) {
    /** What a plain population may cost, in nanoseconds, before another sampler is the better choice. */
    private static final double PATIENCE = 3e9;

    /** Smaller probabilities lie in part beyond {@link Points#REACH}. */
    private static final double SMALLEST = 1e-13;

    /** A census within the limits of a study, which starts at {@code usual} points unless the study asks for more. */
    public static SequentialSampler of(MethodSpec spec, PassRunner passes, Progress progress, long usual) {
        Long asked = spec.population();
        return new SequentialSampler(
                passes, progress, Math.max(usual, asked == null ? 0 : asked), spec.maxPopulationOrDefault());
    }

    /** The same census, held to {@code size} points. */
    public SequentialSampler atMost(long size) {
        return new SequentialSampler(passes, progress, Math.min(least, size), Math.min(most, size));
    }

    /** Whether plain sampling is the best way to a probability near {@code pf}, at {@code cost} for each point. */
    public boolean affordsPlain(double pf, double cov, double cost) {
        double needed = (1 - pf) / (pf * cov * cov);
        return needed <= least || (needed <= most && needed * cost <= PATIENCE);
    }

    /** Counts the first {@code size} points. */
    public SampleEstimate count(
            FailureDomains domains, Population population, CandidateSelection selection, long size) {
        return SampleEstimate.of(domains, population, passes.run(pass(domains, population, selection, 0, size)));
    }

    public SampleEstimate take(
            FailureDomains domains, Population population, CandidateSelection selection, double cov) {
        long first = population.independent() ? least : Math.max(least, 24L * population.blockSize());
        return grow(count(domains, population, selection, whole(population, first)), selection, cov);
    }

    /** Adds points to a count. Each round stops a little short of the size that seems needed, which is uncertain. */
    public SampleEstimate grow(SampleEstimate start, CandidateSelection selection, double cov) {
        SampleEstimate count = start;
        Population population = count.population();
        while (true) {
            long size = count.sums().size();
            double reached = count.leading().cov();
            progress.step(count.central().pf(), count.interval(), size);
            double factor =
                    Math.min(32, Math.max(1.02, (reached / cov) * (reached / cov) / (1 + Math.min(reached, 1))));
            long next = whole(population, (long) Math.ceil(factor * (double) size));
            if (reached <= cov || next <= size) {
                return count;
            }
            Classification more = pass(count.domains(), population, selection, size, next);
            count = SampleEstimate.of(count.domains(), population, more.merge(count.sums(), passes.run(more)));
        }
    }

    /** Why a count does not meet the target, or null if it does. */
    public static @Nullable String shortfall(SampleEstimate count, double cov, String limit) {
        ProbabilityEstimate probability = count.leading();
        long size = count.sums().size();
        if (probability.pf() == 0) {
            return "no failure was found among " + size + " points, so only an upper bound on Pf is known";
        }
        if (probability.pf() < SMALLEST) {
            return "Pf is below " + SMALLEST + ", which is too small to resolve";
        }
        return probability.cov() <= cov
                ? null
                : String.format(
                        Locale.ROOT,
                        "%s stopped the population at %d points, where the coefficient of variation is %.3g and the target %.3g",
                        limit,
                        size,
                        probability.cov(),
                        cov);
    }

    private long whole(Population population, long size) {
        long unit = population.independent() ? 1 : population.blockSize();
        return unit * Math.max(1, Math.min((size + unit - 1) / unit, most / unit));
    }

    private static Classification pass(
            FailureDomains domains, Population population, CandidateSelection selection, long first, long end) {
        Population drawn = population instanceof CrudeMonteCarlo plain
                ? plain.without(domains.safeCells(plain.dimension(), end - first))
                : population;
        return new Classification(drawn, domains.surfaces(), domains.contours(), selection, first, end);
    }
}
