package dev.tailbound.common.result;

import dev.tailbound.common.interval.Interval;
import org.jspecify.annotations.Nullable;

/** The range of Pf that each source of error would leave on its own; null where a method does not control it. */
public record Errors(
        @Nullable Interval sampling,
        @Nullable Interval surrogate,
        @Nullable Interval mesh,
        @Nullable Interval time) {
    /** Of a study without time. */
    public Errors(@Nullable Interval sampling, @Nullable Interval surrogate, @Nullable Interval mesh) {
        this(sampling, surrogate, mesh, null);
    }
}
