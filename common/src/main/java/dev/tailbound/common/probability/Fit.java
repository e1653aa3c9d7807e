package dev.tailbound.common.probability;

import dev.tailbound.common.interval.Interval;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimplePointChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * A distribution fitted to measurements by maximum likelihood, and how well it fits.
 *
 * @param size how many measurements there are
 * @param kolmogorovSmirnov the greatest distance between its CDF and theirs
 */
public record Fit(Distribution distribution, int size, double kolmogorovSmirnov) {
    public static final int LEAST_SIZE = 5;

    /** With fitted parameters, the 5 % point of √n D is about 0.9 for most families and 1.1 for the exponential. */
    private static final double POOR = 1.1;

    /**
     * Fits one family.
     *
     * @param range the two ends of a beta distribution; else empty
     * @throws IllegalArgumentException worded for the user, if the family cannot have these values
     */
    public static Fit of(Family family, double[] measurements, double... range) {
        return truncated(family, measurements, Parameters.REALS, range);
    }

    /** The same for measurements that could be made only within {@code window}, by the truncated likelihood. */
    public static Fit truncated(Family family, double[] measurements, Interval window, double... range) {
        double[] x = Arrays.stream(measurements).sorted().toArray();
        if (x.length < LEAST_SIZE || x[0] == x[x.length - 1]) {
            throw new IllegalArgumentException(
                    "fit needs at least " + LEAST_SIZE + " values that are not all the same, and has " + x.length);
        }
        boolean positive = EnumSet.of(Family.LOGNORMAL, Family.GAMMA, Family.WEIBULL, Family.FRECHET)
                .contains(family);
        if ((positive && x[0] <= 0) || (family == Family.EXPONENTIAL && x[0] < 0)) {
            throw new IllegalArgumentException("fit has the value " + x[0] + ", but this distribution is positive");
        }
        if (family == Family.BETA && (x[0] <= range[0] || x[x.length - 1] >= range[1])) {
            throw new IllegalArgumentException("fit has values from " + x[0] + " to " + x[x.length - 1]
                    + ", which must lie strictly between lower and upper");
        }
        Distribution whole = likeliest(family, x, range, window);
        Distribution fitted =
                window.equals(Parameters.REALS) ? whole : Truncated.of(whole, window.lower(), window.upper());
        double distance = IntStream.range(0, x.length)
                .mapToDouble(i -> Math.abs(fitted.cdf(x[i]) - (i + 0.5) / x.length) + 0.5 / x.length)
                .max()
                .orElseThrow();
        return new Fit(fitted, x.length, distance);
    }

    /** Whether the measurements reject the family at about the 5 % level. */
    public boolean isPoor() {
        return Math.sqrt(size) * kolmogorovSmirnov > POOR;
    }

    private static Distribution likeliest(Family family, double[] x, double[] range, Interval window) {
        boolean whole = window.equals(Parameters.REALS);
        double[] plain = moments(x);
        double mean = plain[0];
        double std = plain[1];
        double least = x[0];
        double most = x[x.length - 1];
        double gap = (most - least) / (x.length - 1);
        return switch (family) {
            case NORMAL ->
                whole
                        ? family.with(mean, std)
                        : search(x, window, 2, p -> family.with(mean + std * p[0], std * StrictMath.exp(p[1])));
            case LOGNORMAL -> {
                double[] logs = moments(Arrays.stream(x).map(StrictMath::log).toArray());
                yield whole
                        ? family.with(logs)
                        : search(
                                x,
                                window,
                                2,
                                p -> family.with(logs[0] + logs[1] * p[0], logs[1] * StrictMath.exp(p[1])));
            }
            case EXPONENTIAL ->
                whole ? family.with(1 / mean) : search(x, window, 1, p -> family.with(StrictMath.exp(p[0]) / std));
            // The likeliest range is that of the sample, which would make anything beyond it impossible.
            case UNIFORM -> family.with(least - gap, most + gap);
            case TRIANGULAR ->
                search(
                        x,
                        window,
                        3,
                        p -> family.with(
                                least - std * StrictMath.exp(p[0]),
                                mean + std * p[1],
                                most + std * StrictMath.exp(p[2])));
            case BETA ->
                search(x, window, 2, p -> family.with(StrictMath.exp(p[0]), StrictMath.exp(p[1]), range[0], range[1]));
            case GUMBEL, GUMBEL_MIN ->
                search(x, window, 2, p -> family.with(mean + std * p[0], std * StrictMath.exp(p[1])));
            case GAMMA ->
                search(
                        x,
                        window,
                        whole ? 1 : 2,
                        p -> family.withMoments(
                                whole ? mean : mean * StrictMath.exp(p[1]), std * StrictMath.exp(p[0])));
            case WEIBULL, FRECHET -> {
                double[] logs = moments(Arrays.stream(x).map(StrictMath::log).toArray());
                yield search(
                        x,
                        window,
                        2,
                        p -> family.with(StrictMath.exp(p[0]) / logs[1], StrictMath.exp(logs[0] + logs[1] * p[1])));
            }
        };
    }

    /** Nelder and Mead's simplex, on parameters that are scaled to be near zero. */
    private static Distribution search(
            double[] x, Interval window, int count, Function<double[], Distribution> member) {
        MultivariateFunction misfit = p -> {
            try {
                Distribution law = member.apply(p);
                double mean = Arrays.stream(x).map(law::logDensity).average().orElseThrow()
                        - (window.equals(Parameters.REALS)
                                ? 0
                                : Truncated.logMass(law, window.lower(), window.upper()));
                // A truncated likelihood may rise for ever along a ridge, where the law no longer changes.
                return Double.isFinite(mean) && Arrays.stream(p).allMatch(each -> Math.abs(each) < 300)
                        ? -mean
                        : Double.MAX_VALUE;
            } catch (IllegalArgumentException impossible) {
                return Double.MAX_VALUE;
            }
        };
        return member.apply(new SimplexOptimizer(new SimplePointChecker<PointValuePair>(-1, 1e-8, 2000))
                .optimize(
                        MaxEval.unlimited(),
                        new ObjectiveFunction(misfit),
                        GoalType.MINIMIZE,
                        new InitialGuess(new double[count]),
                        new NelderMeadSimplex(count, 0.3))
                .getPoint());
    }

    private static double[] moments(double[] x) {
        double mean = Arrays.stream(x).average().orElseThrow();
        return new double[] {
            mean,
            Math.sqrt(
                    Arrays.stream(x).map(v -> (v - mean) * (v - mean)).average().orElseThrow())
        };
    }
}
