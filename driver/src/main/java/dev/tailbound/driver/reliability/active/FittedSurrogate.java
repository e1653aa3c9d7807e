package dev.tailbound.driver.reliability.active;

import dev.tailbound.common.result.Estimate;
import dev.tailbound.driver.reliability.simulation.FailureDomains;
import dev.tailbound.driver.reliability.simulation.SampleEstimate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The trained surrogate, the rule that says where it would learn most, and what it adds to a final answer. */
public record FittedSurrogate(
        FailureDomains domains,
        LearningRule rule,
        Conclusion conclusion,
        @Nullable LearntResponses responses) {
    public FittedSurrogate(FailureDomains domains, LearningRule rule, Conclusion conclusion) {
        this(domains, rule, conclusion, null);
    }

    public FittedSurrogate(FailureDomains domains, LearningRule rule) {
        this(domains, rule, (estimate, recount) -> estimate);
    }

    public FittedSurrogate with(LearntResponses learnt) {
        return new FittedSurrogate(domains, rule, conclusion, learnt);
    }

    public FittedSurrogate concluding(Conclusion other) {
        return new FittedSurrogate(domains, rule, other, responses);
    }

    /** A method's own findings and warnings. */
    public interface Conclusion {
        /** Adds them to the loop's estimate. {@code recount} counts any domains on the final population. */
        Estimate of(Estimate estimate, Function<FailureDomains, SampleEstimate> recount);
    }
}
