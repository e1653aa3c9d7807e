package dev.tailbound.common.result;

import dev.tailbound.common.interval.Interval;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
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
        List<String> warnings,
        List<Finding> findings) {

    /** The answer of a method that stopped before it knew anything. */
    public static Estimate unknown(MeshError meshError, long formulaCalls, String reason) {
        return new Estimate(
                0,
                Double.NaN,
                new Interval(0, 1),
                new Errors(null, null, null),
                meshError,
                0,
                formulaCalls,
                reason,
                List.of(),
                List.of());
    }

    /** This estimate, for which nothing can be claimed. */
    public Estimate distrusted(String why) {
        return new Estimate(
                pf,
                cov,
                new Interval(0, 1),
                new Errors(errors.sampling(), errors.surrogate(), null),
                MeshError.UNCONTROLLED,
                population,
                formulaCalls,
                why,
                warnings,
                findings);
    }

    public <T extends Finding> Optional<T> finding(Class<T> type) {
        return findings.stream().filter(type::isInstance).map(type::cast).findFirst();
    }

    public Estimate with(List<String> moreWarnings, List<Finding> moreFindings) {
        return new Estimate(
                pf,
                cov,
                interval,
                errors,
                meshError,
                population,
                formulaCalls,
                reason,
                Stream.concat(warnings.stream(), moreWarnings.stream()).toList(),
                Stream.concat(findings.stream(), moreFindings.stream()).toList());
    }
}
