package dev.tailbound.driver.reliability.lifetime;

import static dev.tailbound.worker.lifetime.PathEvent.FAILS;
import static dev.tailbound.worker.lifetime.PathEvent.FAILS_AT_16_STEPS;
import static dev.tailbound.worker.lifetime.PathEvent.FAILS_AT_2_STEPS;
import static dev.tailbound.worker.lifetime.PathEvent.FAILS_AT_4_STEPS;
import static dev.tailbound.worker.lifetime.PathEvent.FAILS_BETWEEN_STEPS;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.probability.Autocorrelation;
import dev.tailbound.common.study.TimeSpec;
import java.util.Map;

/**
 * Pf as the time step h goes to zero, from the same paths read on coarser grids. A grid can only miss failures.
 *
 * <p>A smooth path loses a share of order h², so Pf = P(h) + (P(h) − P(2h)) / 3, and the whole difference bounds the error for
 * any order from 1 up. A path with exponential correlation loses a share of order √h, in the logarithm of the cumulative
 * hazard H = −ln(1 − P) (Siegmund's correction), so H = H(h)² / H(4h). The same from 4h and 16h shows that formula's error.
 *
 * @param standardError of {@code pf}
 * @param range what the time step leaves open
 * @param excess the relative error that is judged against a target
 * @param order the power of h by which {@code excess} falls
 * @param coarseness the step over the largest one at which the formula holds
 */
record TimeStep(double pf, double standardError, Interval range, double excess, double order, double coarseness) {
    static final int MOST_STEPS = 1 << 23;

    private static final int LEAST_STEPS = 256;

    /** Siegmund's formula holds to 1 % while ln(H(h) / H(4h)) is below this. */
    private static final double LARGEST_DROP = 0.35;

    /** The grid to begin with, which resolves each process at a normal score of about 3. */
    static int firstSteps(TimeSpec time) {
        return (int) Math.min(
                MOST_STEPS,
                time.processes().stream()
                        .filter(process -> process.correlation() != null)
                        .mapToDouble(process -> process.values(time.span()) * (isRough(process) ? 96 : 12))
                        .reduce(LEAST_STEPS, Math::max));
    }

    private static boolean isRough(TimeSpec.RandomProcess process) {
        return process.correlation() != null && process.correlation().type() == Autocorrelation.Type.EXPONENTIAL;
    }

    static TimeStep of(PathSample sample, TimeSpec time) {
        double fine = sample.probability(FAILS);
        if (fine == 0) {
            return new TimeStep(0, 0, Interval.point(0), 0, 1, 0);
        }
        boolean rough = time.processes().stream().anyMatch(TimeStep::isRough);
        return rough && fine < 1 ? rough(sample) : smooth(sample);
    }

    private static TimeStep smooth(PathSample sample) {
        double fine = sample.probability(FAILS);
        double drop = Math.max(0, fine - sample.probability(FAILS_AT_2_STEPS));
        double missed = drop + sample.probability(FAILS_BETWEEN_STEPS);
        return new TimeStep(
                Math.min(1, fine + drop / 3),
                sample.standardError(Map.of(FAILS, 4 / 3.0, FAILS_AT_2_STEPS, -1 / 3.0)),
                new Interval(fine, Math.min(1, fine + missed)),
                missed / fine,
                2,
                0);
    }

    private static TimeStep rough(PathSample sample) {
        double fine = sample.probability(FAILS);
        double middle = sample.probability(FAILS_AT_4_STEPS);
        double coarse = sample.probability(FAILS_AT_16_STEPS);
        double drop = hazard(fine) / hazard(middle);
        double pf = Math.max(fine, -StrictMath.expm1(-hazard(fine) * drop));
        double slope = (1 - pf) * hazard(fine) * drop;
        double difference = slope * StrictMath.log(drop * drop * hazard(coarse) / hazard(middle));
        double noise = slope
                * sample.standardError(Map.of(
                        FAILS, 2 * logSlope(fine),
                        FAILS_AT_4_STEPS, -3 * logSlope(middle),
                        FAILS_AT_16_STEPS, logSlope(coarse)));
        double between = sample.probability(FAILS_BETWEEN_STEPS);
        // If the formula's error is of order h or higher, it is at most a third of the difference.
        double half = Math.hypot(difference, noise) / 2;
        double clear = (Math.max(0, Math.abs(difference) - 2 * noise) / 2 + between) / pf;
        double dropNoise = sample.standardError(Map.of(FAILS, logSlope(fine), FAILS_AT_4_STEPS, -logSlope(middle)));
        double tooCoarse = Math.max(0, StrictMath.log(drop) - dropNoise) / LARGEST_DROP;
        return new TimeStep(
                pf,
                slope * sample.standardError(Map.of(FAILS, 2 * logSlope(fine), FAILS_AT_4_STEPS, -logSlope(middle))),
                new Interval(Math.max(fine, pf - half), Math.min(1, pf + half + between)),
                clear,
                1,
                tooCoarse * tooCoarse);
    }

    private static double hazard(double probability) {
        return -StrictMath.log1p(-probability);
    }

    /** The derivative of the logarithm of the hazard. */
    private static double logSlope(double probability) {
        return 1 / ((1 - probability) * hazard(probability));
    }

    /** The steps that would bring the error within a relative target, or {@code steps} if it is. */
    int refined(int steps, double target) {
        double factor = 1.2 * Math.max(coarseness, StrictMath.pow(excess / target, 1 / order));
        return meets(target) ? steps : (int) Math.min(MOST_STEPS, steps * Math.min(16, factor));
    }

    boolean meets(double target) {
        return excess <= target && coarseness <= 1;
    }
}
