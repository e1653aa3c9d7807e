package dev.tailbound.common.fit;

import static java.lang.StrictMath.exp;

import dev.tailbound.common.probability.Distribution;
import dev.tailbound.common.probability.Family;
import dev.tailbound.common.probability.Shifted;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A family's members by coordinates that are near zero for a given sample. Each is linear in a location, in the logarithm of a
 * scale or of a shape, or in an extreme value's shape, so a flat prior in them is the usual uninformative one.
 *
 * @param closedForm the likeliest member if the sample is neither censored nor truncated; null if it must be searched for
 */
record Parametrisation(
        int count,
        Function<double[], Distribution> members,
        @Nullable Distribution closedForm) {
    /** A truncated likelihood may rise for ever along a ridge, where the law no longer changes. */
    private static final double FURTHEST = 300;

    /**
     * For sorted values.
     *
     * @param given the parameters that are not fitted: a beta distribution's two ends, or a location; or none
     */
    static Parametrisation of(Family family, double[] values, double... given) {
        double shift = family.shifts() && given.length > 0 ? given[0] : 0;
        Parametrisation plain = unshifted(
                family,
                shift == 0 ? values : Arrays.stream(values).map(x -> x - shift).toArray(),
                given);
        return new Parametrisation(
                plain.count,
                p -> Shifted.of(plain.members.apply(p), shift),
                plain.closedForm == null ? null : Shifted.of(plain.closedForm, shift));
    }

    /** Minus infinity for coordinates that are impossible. */
    double logLikelihood(double[] p, LogLikelihood likelihood) {
        try {
            double mean = Arrays.stream(p).allMatch(each -> Math.abs(each) < FURTHEST)
                    ? likelihood.mean(members.apply(p))
                    : Double.NaN;
            return Double.isFinite(mean) ? mean : Double.NEGATIVE_INFINITY;
        } catch (IllegalArgumentException impossible) {
            return Double.NEGATIVE_INFINITY;
        }
    }

    private static Parametrisation unshifted(Family family, double[] x, double[] given) {
        double[] plain = moments(x);
        double mean = plain[0];
        double std = plain[1];
        double least = x[0];
        double most = x[x.length - 1];
        double gap = (most - least) / (x.length - 1);
        double[] logs =
                EnumSet.of(Family.LOGNORMAL, Family.WEIBULL, Family.FRECHET).contains(family)
                        ? moments(Arrays.stream(x).map(StrictMath::log).toArray())
                        : plain;
        return switch (family) {
            case NORMAL, LOGNORMAL ->
                new Parametrisation(
                        2, p -> family.with(logs[0] + logs[1] * p[0], logs[1] * exp(p[1])), family.with(logs));
            case EXPONENTIAL -> new Parametrisation(1, p -> family.with(exp(p[0]) / mean), family.with(1 / mean));
            // The likeliest range is that of the sample, which would make anything beyond it impossible.
            case UNIFORM ->
                new Parametrisation(0, p -> family.with(least - gap, most + gap), family.with(least - gap, most + gap));
            case TRIANGULAR ->
                searched(3, p -> family.with(least - std * exp(p[0]), mean + std * p[1], most + std * exp(p[2])));
            case BETA -> searched(2, p -> family.with(exp(p[0]), exp(p[1]), given[0], given[1]));
            case GUMBEL, GUMBEL_MIN -> searched(2, p -> family.with(mean + std * p[0], std * exp(p[1])));
            case GAMMA -> searched(2, p -> family.withMoments(mean * exp(p[1]), std * exp(p[0])));
            case WEIBULL, FRECHET -> searched(2, p -> family.with(exp(p[0]) / logs[1], exp(logs[0] + logs[1] * p[1])));
            case GEV ->
                searched(3, p -> family.with(mean + std * (p[0] - 0.45), 0.78 * std * exp(p[1]), regular(0.3 * p[2])));
            case GENERALIZED_PARETO -> {
                double threshold = given.length > 0 ? given[0] : least;
                yield searched(2, p -> family.with(threshold, (mean - threshold) * exp(p[0]), regular(0.3 * p[1])));
            }
        };
    }

    private static Parametrisation searched(int count, Function<double[], Distribution> members) {
        return new Parametrisation(count, members, null);
    }

    /** Below −1 the likelihood has no maximum (Smith 1985). A flat prior needs an upper end as well. */
    private static double regular(double shape) {
        if (shape <= -1 || shape > 5) {
            throw new IllegalArgumentException("shape is out of range");
        }
        return shape;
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
