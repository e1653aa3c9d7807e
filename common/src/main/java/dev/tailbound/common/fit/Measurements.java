package dev.tailbound.common.fit;

import dev.tailbound.common.probability.Distribution;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * A sample, each part of it sorted.
 *
 * @param above the limits of the measurements that are known only to be greater, such as a fatigue test's run-outs
 * @param below those of the ones known only to be less
 */
public record Measurements(double[] exact, double[] above, double[] below) {
    public Measurements {
        exact = sorted(exact);
        above = sorted(above);
        below = sorted(below);
    }

    public static Measurements exact(double... values) {
        return new Measurements(values, new double[0], new double[0]);
    }

    public int size() {
        return exact.length + above.length + below.length;
    }

    public boolean isCensored() {
        return exact.length < size();
    }

    /** Every value and every limit, sorted. */
    public double[] all() {
        return isCensored()
                ? sorted(Stream.of(exact, above, below)
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
                : exact;
    }

    /**
     * Kolmogorov and Smirnov's distance from a distribution, at the exact values. A censored measurement is spread as that
     * distribution would have it, which makes the test lenient.
     */
    double distance(Distribution law) {
        double unpassed = Arrays.stream(below).map(limit -> 1 / law.cdf(limit)).sum();
        double passed = 0;
        double distance = 0;
        for (int i = 0, a = 0, b = 0; i < exact.length; i++) {
            for (; a < above.length && above[a] < exact[i]; a++) {
                passed += 1 / law.survival(above[a]);
            }
            for (; b < below.length && below[b] < exact[i]; b++) {
                unpassed -= 1 / law.cdf(below[b]);
            }
            double cdf = law.cdf(exact[i]);
            double count = i + 0.5 + a - (1 - cdf) * passed + b + (b < below.length ? cdf * unpassed : 0);
            distance = Math.max(distance, Math.abs(cdf - count / size()) + 0.5 / size());
        }
        return distance;
    }

    private static double[] sorted(double[] values) {
        double[] copy = values.clone();
        Arrays.sort(copy);
        return copy;
    }
}
