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
}
