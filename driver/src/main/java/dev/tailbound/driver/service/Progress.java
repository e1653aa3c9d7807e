package dev.tailbound.driver.service;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.surface.ResponseSurface;
import org.jspecify.annotations.Nullable;

/** Receives Pf and its interval after each step of a method. */
public interface Progress {
    /** The estimate after one more step. */
    void step(double pf, Interval interval, long population);

    /** The surrogates that the answer rests on: of the limit state, and of its bounds if the method has them. */
    default void surfaces(ResponseSurface middle, @Nullable ResponseSurface lower, @Nullable ResponseSurface upper) {}
}
