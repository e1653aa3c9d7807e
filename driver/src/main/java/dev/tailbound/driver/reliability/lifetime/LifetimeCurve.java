package dev.tailbound.driver.reliability.lifetime;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.result.Finding;
import dev.tailbound.worker.lifetime.PathEvent;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Pf against time. The first passages of one sample give the whole curve, but its early part rests on few of them. So the
 * latest time that is poorly known becomes the span of a sample of its own, and so on, each time to a looser target.
 */
final class LifetimeCurve {
    private static final int MOST_PERIODS = 50;
    private static final int MOST_SAMPLES = 4;

    /** The rate is the mean over this many periods on either side. */
    private static final int WINDOW = 2;

    /** Estimates the probability of failing by the last of some times, to a coefficient of variation. */
    interface Sampler {
        FirstPassage until(double[] times, double cov);
    }

    private final double[] times;
    private final double[] pf;
    private final double[] covs;
    private final Interval[] intervals;

    private LifetimeCurve(double[] times) {
        this.times = times;
        pf = new double[times.length];
        covs = new double[times.length];
        intervals = new Interval[times.length];
        Arrays.fill(covs, Double.POSITIVE_INFINITY);
        Arrays.fill(intervals, new Interval(0, 1));
    }

    /** From 0 to the span, by 1, 2 or 5 times a power of ten. */
    static double[] times(double span) {
        BigDecimal unit = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(StrictMath.log10(span / MOST_PERIODS)));
        BigDecimal step = IntStream.of(1, 2, 5, 10, 20)
                .mapToObj(factor -> unit.multiply(BigDecimal.valueOf(factor)))
                .filter(each -> span <= MOST_PERIODS * each.doubleValue() * (1 + 1e-12))
                .findFirst()
                .orElseThrow();
        return DoubleStream.concat(
                        IntStream.range(0, MOST_PERIODS)
                                .mapToDouble(k ->
                                        step.multiply(BigDecimal.valueOf(k)).doubleValue())
                                .filter(t -> t < span * (1 - 1e-9)),
                        DoubleStream.of(span))
                .toArray();
    }

    /** {@code whole} is the estimate over the span, which was counted at {@link #times}. */
    static Finding.Lifetime of(FirstPassage whole, double cov, Sampler sampler) {
        LifetimeCurve curve = new LifetimeCurve(times(whole.state().time().span()));
        int last = curve.times.length - 1;
        curve.read(whole, last);
        double allowed = Math.max(0.02, 1.5 * cov);
        for (int sample = 0; sample < MOST_SAMPLES && whole.reason() == null; sample++, allowed *= 2) {
            do {
                last--;
            } while (last > 0 && curve.covs[last] <= allowed);
            if (last <= 0) {
                break;
            }
            FirstPassage early = sampler.until(Arrays.copyOf(curve.times, last + 1), Math.min(0.1, allowed / 1.5));
            curve.read(early, last);
            if (early.reason() != null) {
                break;
            }
        }
        return curve.finding(whole);
    }

    /** Takes each value that a sample knows better. The correction for the time step applies to what fails after the start. */
    private void read(FirstPassage found, int last) {
        PathSample sample = found.sample();
        double start = sample.sum(part -> part.sums().passagesBy(0, 1));
        double later = sample.probability(PathEvent.FAILS) - start;
        double correction = later > 1e-9 * start ? (found.pf() - start) / later : 1;
        for (int k = 0; k <= last; k++) {
            int period = k;
            double counted = sample.sum(part -> part.sums().passagesBy(period, 1));
            double error = Math.sqrt(Math.max(0, sample.sum(part -> {
                double mean = part.sums().passagesBy(period, 1);
                return (part.sums().passagesBy(period, 2) - mean * mean)
                        / (double) part.sums().size();
            })));
            if (counted > 0 && error / counted < covs[k]) {
                covs[k] = error / counted;
                pf[k] = Math.min(1, start + (counted - start) * correction);
                double factor = k == 0 || k == times.length - 1 ? 1 : Math.max(1, found.cov() / covs[k]);
                Interval own = sample.confidence(Math.min(1, counted), factor * error);
                intervals[k] = found.widened(new Interval(
                        Math.min(1, own.lower() * pf[k] / counted), Math.min(1, own.upper() * pf[k] / counted)));
            }
        }
    }

    /** The curve cannot fall, and ends at the result itself. */
    private Finding.Lifetime finding(FirstPassage whole) {
        int last = times.length - 1;
        pf[last] = whole.pf();
        intervals[last] = whole.interval();
        for (int k = last - 1; k >= 0; k--) {
            pf[k] = Math.min(pf[k], pf[k + 1]);
            intervals[k] = new Interval(
                    Math.min(intervals[k].lower(), pf[k]), Math.min(intervals[k].upper(), intervals[k + 1].upper()));
        }
        List<Finding.PfByTime> points = IntStream.rangeClosed(0, last)
                .mapToObj(k -> new Finding.PfByTime(times[k], pf[k], intervals[k], rate(k)))
                .toList();
        return new Finding.Lifetime(
                points, whole.state().time().span() / whole.sample().steps());
    }

    /** The hazard −d ln(1 − Pf) / dt. */
    private double rate(int k) {
        int from = Math.max(0, k - WINDOW);
        int to = Math.min(times.length - 1, k + WINDOW);
        return (StrictMath.log1p(-pf[from]) - StrictMath.log1p(-pf[to])) / (times[to] - times[from]) + 0.0;
    }
}
