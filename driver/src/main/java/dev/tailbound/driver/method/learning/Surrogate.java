package dev.tailbound.driver.method.learning;

import dev.tailbound.common.result.Estimate;
import dev.tailbound.driver.method.sampling.Count;
import dev.tailbound.driver.method.sampling.Domains;
import java.util.List;
import java.util.function.Function;

/** Turns solves into failure domains. */
public interface Surrogate {
    /**
     * Learns from all the observations so far.
     *
     * @param thorough whether the answer may be final, so that choices kept from earlier steps must be made again
     */
    Belief train(List<Observation> observations, boolean thorough);

    /** Hears how a sample fell in the domains of the last belief. */
    default void sampled(Count sample) {}

    /** The trained surrogate, the rule that says where it would learn most, and what it adds to a final answer. */
    record Belief(Domains domains, LearningRule rule, Conclusion conclusion) {
        public Belief(Domains domains, LearningRule rule) {
            this(domains, rule, (estimate, recount) -> estimate);
        }
    }

    /** A method's own findings and warnings. */
    interface Conclusion {
        /** Adds them to the loop's estimate. {@code recount} counts any domains on the final population. */
        Estimate of(Estimate estimate, Function<Domains, Count> recount);
    }
}
