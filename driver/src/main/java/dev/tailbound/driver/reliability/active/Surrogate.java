package dev.tailbound.driver.reliability.active;

import dev.tailbound.driver.reliability.simulation.SampleEstimate;
import java.util.List;

/** Turns solves into failure domains. */
public interface Surrogate {
    /**
     * Learns from all the observations so far.
     *
     * @param thorough whether the answer may be final, so that choices kept from earlier steps must be made again
     */
    FittedSurrogate train(List<Observation> observations, boolean thorough);

    /** Receives the probabilities that a sample gave for the domains of the last fit. */
    default void sampled(SampleEstimate sample) {}

    /** The size of the first design, unless the study gives one. */
    default int designSize(int dimension) {
        return Math.max(12, Math.min(2 * dimension + 4, dimension + 24));
    }
}
