package dev.tailbound.common.probability;

import java.util.List;
import org.apache.commons.math3.util.FastMath;

/** The families of distributions that a study can name, and the ways of giving their parameters. */
public enum Family {
    NORMAL("mean", "std"),
    LOGNORMAL("log_mean", "log_std"),
    UNIFORM("lower", "upper"),
    BETA("alpha", "beta", "lower", "upper"),
    GAMMA("shape", "scale"),
    WEIBULL("shape", "scale"),
    FRECHET("shape", "scale"),
    GUMBEL("location", "scale"),
    GUMBEL_MIN("location", "scale"),
    EXPONENTIAL("rate"),
    TRIANGULAR("lower", "mode", "upper"),
    GEV("location", "scale", "shape"),
    GENERALIZED_PARETO("location", "scale", "shape");

    private final String parameters;

    Family(String... parameters) {
        this.parameters = String.join(" ", parameters);
    }

    /** The names of the native parameters. */
    public List<String> parameters() {
        return List.of(parameters.split(" "));
    }

    /** Whether it starts at zero, and so takes {@code location} as a shift. */
    public boolean shifts() {
        return this == LOGNORMAL || this == GAMMA || this == WEIBULL || this == FRECHET || this == EXPONENTIAL;
    }

    /** The keys by which moments may stand for its parameters. */
    public List<String> moments() {
        return switch (this) {
            case TRIANGULAR, GEV, GENERALIZED_PARETO -> List.of();
            case EXPONENTIAL -> List.of("mean");
            default -> List.of("mean", "std", "cov");
        };
    }

    /** The member with these native parameters, in the order of {@link #parameters}. */
    public Distribution with(double... p) {
        return switch (this) {
            case NORMAL -> p[1] == 0 ? new Fixed(p[0]) : new Normal(p[0], p[1]);
            case LOGNORMAL -> p[1] == 0 ? new Fixed(FastMath.exp(p[0])) : new Lognormal(p[0], p[1]);
            case UNIFORM -> new Uniform(p[0], p[1]);
            case BETA -> new Beta(p[0], p[1], p[2], p[3]);
            case GAMMA -> new Gamma(p[0], p[1]);
            case WEIBULL -> new Weibull(p[0], p[1]);
            case FRECHET -> new Frechet(p[0], p[1]);
            case GUMBEL -> new Gumbel(p[0], p[1]);
            case GUMBEL_MIN -> new GumbelMin(p[0], p[1]);
            case EXPONENTIAL -> {
                Parameters.positive("rate", p[0]);
                yield new Weibull(1, 1 / p[0]);
            }
            case TRIANGULAR -> new Triangular(p[0], p[1], p[2]);
            case GEV -> new GeneralizedExtremeValue(p[0], p[1], p[2]);
            case GENERALIZED_PARETO -> new GeneralizedPareto(p[0], p[1], p[2]);
        };
    }

    /** The member with this mean and standard deviation, for the families that have two parameters. */
    public Distribution withMoments(double mean, double std) {
        if (this == LOGNORMAL || this == GAMMA || this == WEIBULL || this == FRECHET) {
            Parameters.positive("the mean of this distribution", mean);
        }
        if (std == 0) {
            return new Fixed(mean);
        }
        Parameters.positive("std", std);
        double cov = std / mean;
        return switch (this) {
            case NORMAL -> new Normal(mean, std);
            case LOGNORMAL -> {
                double variance = FastMath.log1p(cov * cov);
                yield new Lognormal(FastMath.log(mean) - variance / 2, Math.sqrt(variance));
            }
            case UNIFORM -> new Uniform(mean - Math.sqrt(3) * std, mean + Math.sqrt(3) * std);
            case GAMMA -> new Gamma(1 / (cov * cov), std * cov);
            case WEIBULL, FRECHET -> {
                double t = ExponentialPower.withCov(cov, this == WEIBULL ? 20 : -0.5 + 1e-9);
                yield with(1 / Math.abs(t), mean / ExponentialPower.mean(t));
            }
            case GUMBEL -> Gumbel.withMoments(mean, std);
            case GUMBEL_MIN -> GumbelMin.negating(Gumbel.withMoments(-mean, std));
            case BETA, EXPONENTIAL, TRIANGULAR, GEV, GENERALIZED_PARETO ->
                throw new IllegalStateException(this + " has not two parameters");
        };
    }

    /** The beta distribution on a given range that has this mean and standard deviation. */
    public static Distribution betaWithMoments(double mean, double std, double lower, double upper) {
        Parameters.ordered(lower, upper);
        if (!(lower < mean && mean < upper)) {
            throw new IllegalArgumentException("mean (" + mean + ") must lie between lower and upper");
        }
        if (std == 0) {
            return new Fixed(mean);
        }
        Parameters.positive("std", std);
        double largestVariance = (mean - lower) * (upper - mean);
        if (std * std >= largestVariance) {
            throw new IllegalArgumentException(
                    "with this mean and range, std must be below " + Math.sqrt(largestVariance) + ", not " + std);
        }
        double perLength = (largestVariance / (std * std) - 1) / (upper - lower);
        return new Beta(perLength * (mean - lower), perLength * (upper - mean), lower, upper);
    }
}
