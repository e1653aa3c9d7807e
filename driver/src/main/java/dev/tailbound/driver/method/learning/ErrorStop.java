package dev.tailbound.driver.method.learning;

import dev.tailbound.driver.method.sampling.Count;
import dev.tailbound.driver.method.sampling.Reading;
import dev.tailbound.worker.pass.Candidate;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Stops when, on each contour, the points with a wrong sign are expected to hold at most {@code limit} of its
 * probability (Mell, Rey and Schoefs 2023, equation 24, counted in both directions).
 */
public record ErrorStop(double limit, double cov) implements StoppingRule {
    public static ErrorStop usual(double cov) {
        return new ErrorStop(0.01, cov);
    }

    /** A contour's relative error. One that holds little of the greatest probability need not be resolved alone. */
    public static double error(Count count, int contour) {
        Reading reading = count.readings().get(contour);
        double scale = Math.max(reading.pf(), 0.1 * count.range().upper());
        return reading.misclassified() == 0 ? 0 : reading.misclassified() / scale;
    }

    public static int worst(Count count) {
        return IntStream.range(0, count.readings().size())
                .boxed()
                .max(Comparator.comparingDouble(contour -> error(count, contour)))
                .orElseThrow();
    }

    @Override
    public OptionalInt unsettled(Count sample, List<Observation> observations, double caution) {
        int worst = worst(sample);
        return error(sample, worst) * caution <= limit ? OptionalInt.empty() : OptionalInt.of(worst);
    }

    @Override
    public OptionalInt unconfirmed(Count population, List<List<Candidate>> candidates) {
        return unsettled(population, List.of(), 1);
    }

    @Override
    public String distance(Count count) {
        return String.format(
                Locale.ROOT,
                "the surrogate's error is %.3g %% of Pf, and the target is %.3g %%",
                100 * error(count, worst(count)),
                100 * limit);
    }
}
