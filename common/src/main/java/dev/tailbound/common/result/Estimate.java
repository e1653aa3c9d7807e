package dev.tailbound.common.result;

import dev.tailbound.common.interval.Interval;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A method's answer.
 *
 * @param cov the coefficient of variation of {@code pf}; not finite where there is none
 * @param interval joins every error that the method controls
 * @param formulaCalls evaluations of the limit state made inside population passes rather than one by one
 * @param reason why the method stopped short of its target, or null if it converged
 */
public record Estimate(
        double pf,
        double cov,
        @Nullable Interval interval,
        Errors errors,
        MeshError meshError,
        long population,
        long formulaCalls,
        @Nullable String reason,
        List<String> warnings) {}
