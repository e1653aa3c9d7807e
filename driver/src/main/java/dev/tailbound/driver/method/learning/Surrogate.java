package dev.tailbound.driver.method.learning;

import dev.tailbound.driver.method.sampling.Domains;
import java.util.List;

/** Turns solves into failure domains. */
public interface Surrogate {
    /**
     * Learns from all the observations so far.
     *
     * @param thorough whether the answer may be final, so that choices kept from earlier steps must be made again
     */
    Belief train(List<Observation> observations, boolean thorough);

    /** The trained surrogate, and the rule that says where it would learn most. */
    record Belief(Domains domains, LearningRule rule) {}
}
