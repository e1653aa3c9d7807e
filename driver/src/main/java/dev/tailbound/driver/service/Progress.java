package dev.tailbound.driver.service;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.surface.Surface;
import org.jspecify.annotations.Nullable;

/** Hears how a method is getting on. */
public interface Progress {
    /** The estimate after one more step. */
    void step(double pf, Interval interval, long population);

    /** The surrogates that the answer rests on: of the limit state, and of its bounds if the method has them. */
    default void surfaces(Surface middle, @Nullable Surface lower, @Nullable Surface upper) {}
}
