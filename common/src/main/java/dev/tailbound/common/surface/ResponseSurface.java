package dev.tailbound.common.surface;

import org.jspecify.annotations.Nullable;

/** A function of standard normal space, known up to a Gaussian error. Those that travel to executors are records. */
public interface ResponseSurface {
    /** A sign counts as certain this many standard deviations from a level. */
    double CERTAIN = 5;

    /** Rough nanoseconds for each point, from counts alone. */
    double cost();

    /**
     * A new evaluator for one thread.
     *
     * @param levels the values that the caller compares with. Where a mean is {@link #CERTAIN} deviations from them
     *     all, its variance may be overstated so long as that stays true. With none, every variance is exact.
     */
    Evaluator evaluator(double... levels);

    /**
     * For each coordinate a number c such that, in any box with sides h, the mean less {@link #CERTAIN} deviations
     * is at least its least value at the corners less Σ c h²/8, and so is the negated mean. Null if the surface knows of none.
     */
    default double @Nullable [] curvature() {
        return null;
    }

    /** Holds the work arrays of one thread. */
    interface Evaluator {
        /** Fills in the mean and the variance of every point. */
        void evaluate(Points points);
    }
}
