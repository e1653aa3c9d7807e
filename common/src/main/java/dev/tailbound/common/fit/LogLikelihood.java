package dev.tailbound.common.fit;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.probability.Distribution;
import dev.tailbound.common.probability.Truncated;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The mean log-likelihood of measurements that could be made only within a window. Beyond 5,000 values, neighbours are merged
 * into their mean, in groups that span half a per cent of the nearer tail's probability. That moves a fitted parameter by
 * about a millionth, and makes the cost independent of the sample's size.
 */
final class LogLikelihood {
    private static final int MOST_SINGLE = 5000;
    private static final int RESOLUTION = 200;

    private record Groups(double[] values, double[] counts) {
        static Groups of(double[] sorted) {
            DoubleStream.Builder values = DoubleStream.builder();
            DoubleStream.Builder counts = DoubleStream.builder();
            for (int from = 0; from < sorted.length; ) {
                int count = sorted.length <= MOST_SINGLE
                        ? 1
                        : Math.max(1, Math.min(from, sorted.length - from) / RESOLUTION);
                values.add(Arrays.stream(sorted, from, from + count).sum() / count);
                counts.add(count);
                from += count;
            }
            return new Groups(values.build().toArray(), counts.build().toArray());
        }

        double sum(DoubleUnaryOperator term) {
            return IntStream.range(0, values.length)
                    .mapToDouble(i -> counts[i] * term.applyAsDouble(values[i]))
                    .sum();
        }
    }

    private final Groups exact;
    private final Groups above;
    private final Groups below;
    private final Interval window;
    private final int size;

    LogLikelihood(Measurements sample, Interval window) {
        exact = Groups.of(sample.exact());
        above = Groups.of(sample.above());
        below = Groups.of(sample.below());
        this.window = window;
        size = sample.size();
    }

    int size() {
        return size;
    }

    /** It throws {@link IllegalArgumentException} if the law gives a censored measurement, or the window, no probability */
    double mean(Distribution law) {
        double sum = exact.sum(law::logDensity)
                + above.sum(limit -> Truncated.logMass(law, limit, window.upper()))
                + below.sum(limit -> Truncated.logMass(law, window.lower(), limit));
        return sum / size
                - (window.equals(Fit.EVERYWHERE) ? 0 : Truncated.logMass(law, window.lower(), window.upper()));
    }
}
