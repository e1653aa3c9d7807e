package dev.tailbound.driver.reliability.active;

import dev.tailbound.driver.reliability.simulation.FailureDomains;
import dev.tailbound.driver.reliability.simulation.ProbabilityEstimate;
import dev.tailbound.driver.reliability.simulation.SampleEstimate;
import dev.tailbound.worker.classification.Candidate;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Stops when, on each contour, the points with a wrong sign are expected to hold at most 1 % of its probability (Mell,
 * Rey and Schoefs 2023, equation 24, counted in both directions).
 *
 * @param meshShare the limit is at least this share of the relative half-width that the mesh leaves
 */
public record ErrorStop(double meshShare, double cov) implements StoppingRule {
    private static final double LIMIT = 0.01;

    /** For the contours after the bracket, which only show the way to the answer. */
    private static final double SIDE_LIMIT = 0.04;

    public static ErrorStop usual(double cov) {
        return new ErrorStop(0, cov);
    }

    /** For an extrapolation, which fine solves make little surer once its surrogate is well within its range. */
    public static ErrorStop besideMesh(double cov) {
        return new ErrorStop(0.25, cov);
    }

    /** A contour's relative error. One that holds little of the greatest probability need not be resolved alone. */
    private static double error(SampleEstimate count, int contour) {
        ProbabilityEstimate probability = count.probabilities().get(contour);
        double scale = Math.max(probability.pf(), 0.1 * count.range().upper());
        return probability.misclassified() == 0 ? 0 : probability.misclassified() / scale;
    }

    private double limit(SampleEstimate count, int contour) {
        double limit = Math.max(LIMIT, Math.min(SIDE_LIMIT, meshShare * count.meshWidth()));
        return contour > FailureDomains.GREATEST ? SIDE_LIMIT : limit;
    }

    private int worst(SampleEstimate count) {
        return IntStream.range(0, count.probabilities().size())
                .boxed()
                .max(Comparator.comparingDouble(contour -> error(count, contour) / limit(count, contour)))
                .orElseThrow();
    }

    @Override
    public OptionalInt unsettled(SampleEstimate sample, List<Observation> observations, double caution) {
        int worst = worst(sample);
        return error(sample, worst) * caution <= limit(sample, worst) ? OptionalInt.empty() : OptionalInt.of(worst);
    }

    @Override
    public OptionalInt unconfirmed(SampleEstimate population, List<List<Candidate>> candidates) {
        return unsettled(population, List.of(), 1);
    }

    @Override
    public String distance(SampleEstimate count) {
        int worst = worst(count);
        return String.format(
                Locale.ROOT,
                "the surrogate's error is %.3g %% of Pf, and the target is %.3g %%",
                100 * error(count, worst),
                100 * limit(count, worst));
    }
}
