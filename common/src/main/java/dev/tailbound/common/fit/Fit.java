package dev.tailbound.common.fit;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.probability.Distribution;
import dev.tailbound.common.probability.Family;
import dev.tailbound.common.probability.Truncated;
import java.util.function.UnaryOperator;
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
 * @param distribution the likeliest member of the family, or if {@code uncertain} the predictive distribution
 * @param size how many measurements there are
 * @param kolmogorovSmirnov the greatest distance between the likeliest member's CDF and theirs
 * @param posterior without {@code uncertain} a rough one, or none
 */
public record Fit(
        Distribution distribution, int size, double kolmogorovSmirnov, boolean uncertain, Posterior posterior) {
    public static final int LEAST_SIZE = 5;
    public static final Interval EVERYWHERE = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** With fitted parameters, the 5 % point of √n D is about 0.9 for most families and 1.1 for the exponential. */
    private static final double POOR = 1.1;

    private static final int DRAWS = 4096;
    private static final int ROUGH_DRAWS = 256;

    /** Fits exact measurements, as {@link #of(Family, Measurements, Interval, boolean, double...)} does. */
    public static Fit of(Family family, double[] measurements, double... given) {
        return of(family, Measurements.exact(measurements), EVERYWHERE, false, given);
    }

    /**
     * Fits one family.
     *
     * @param window where measurements could be made; the likelihood and the result are truncated to it
     * @param given the two ends of a beta distribution, or a location that is not fitted; else empty
     * @throws IllegalArgumentException worded for the user, if the family cannot have these values
     */
    public static Fit of(Family family, Measurements sample, Interval window, boolean uncertain, double... given) {
        double[] all = sample.all();
        refuseImpossible(family, sample, all, given);
        boolean regular = family != Family.UNIFORM && family != Family.TRIANGULAR;
        if (!regular && (uncertain || sample.isCensored())) {
            throw new IllegalArgumentException(
                    "fit cannot be uncertain or censored for a family whose ends are fitted. Choose another, such as"
                            + " beta");
        }
        Parametrisation members = Parametrisation.of(family, all, given);
        LogLikelihood likelihood = new LogLikelihood(sample, window);
        boolean whole = window.equals(EVERYWHERE);
        Distribution closedForm = (whole && !sample.isCensored()) || members.count() == 0 ? members.closedForm() : null;
        double[] best = closedForm != null ? new double[members.count()] : likeliest(members, likelihood);
        UnaryOperator<Distribution> truncation = law -> whole ? law : Truncated.of(law, window.lower(), window.upper());
        Distribution fitted = truncation.apply(
                closedForm != null ? closedForm : members.members().apply(best));
        Posterior posterior = regular
                ? Posterior.around(best, members, likelihood, truncation, uncertain ? DRAWS : ROUGH_DRAWS)
                : Posterior.NONE;
        if (uncertain && posterior.members().isEmpty()) {
            throw new IllegalArgumentException(
                    "fit cannot be uncertain: these measurements do not settle the family's parameters. Choose one"
                            + " with fewer");
        }
        return new Fit(
                uncertain ? posterior.predictive(fitted) : fitted,
                sample.size(),
                sample.distance(fitted),
                uncertain,
                posterior);
    }

    /** Whether the measurements reject the family at about the 5 % level. */
    public boolean isPoor() {
        return Math.sqrt(size) * kolmogorovSmirnov > POOR;
    }

    private static void refuseImpossible(Family family, Measurements sample, double[] all, double[] given) {
        double[] x = sample.exact();
        if (x.length < (sample.isCensored() ? 2 : LEAST_SIZE) || all.length < LEAST_SIZE || x[0] == x[x.length - 1]) {
            throw new IllegalArgumentException(
                    "fit needs at least " + LEAST_SIZE + " values that are not all the same, and has " + all.length
                            + (sample.isCensored() ? ". Two different ones must be uncensored" : ""));
        }
        double start = given.length > 0 ? given[0] : 0;
        boolean closed = family == Family.EXPONENTIAL || family == Family.GENERALIZED_PARETO;
        if ((family.shifts() || given.length == 1) && (closed ? all[0] < start : all[0] <= start)) {
            throw new IllegalArgumentException("fit has the value " + all[0] + ", but this distribution is "
                    + (start == 0 ? "positive" : "above its location, " + start));
        }
        if (family == Family.BETA && (all[0] <= given[0] || all[all.length - 1] >= given[1])) {
            throw new IllegalArgumentException("fit has values from " + all[0] + " to " + all[all.length - 1]
                    + ", which must lie strictly between lower and upper");
        }
    }

    /** Nelder and Mead's simplex. */
    private static double[] likeliest(Parametrisation members, LogLikelihood likelihood) {
        double[] best = new SimplexOptimizer(new SimplePointChecker<PointValuePair>(-1, 1e-8, 2000))
                .optimize(
                        MaxEval.unlimited(),
                        new ObjectiveFunction(p -> Math.min(Double.MAX_VALUE, -members.logLikelihood(p, likelihood))),
                        GoalType.MINIMIZE,
                        new InitialGuess(new double[members.count()]),
                        new NelderMeadSimplex(members.count(), 0.3))
                .getPoint();
        if (Double.isInfinite(members.logLikelihood(best, likelihood))) {
            throw new IllegalArgumentException("fit found no member of this family that could give these measurements");
        }
        return best;
    }
}
