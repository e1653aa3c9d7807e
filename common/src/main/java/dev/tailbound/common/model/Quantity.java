package dev.tailbound.common.model;

import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.interval.Interval;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One computed number: an output, or the limit state.
 *
 * @param raw the solver's plain value, which need not lie within the bounds
 * @param bounds encloses the value free of mesh error, or null where there are none
 * @param jet the derivatives of {@code raw} with respect to all the variables, or null if none were asked for
 * @param caveats why the bounds of an output are not strict; each is among its solution's caveats too
 */
public record Quantity(
        double raw, @Nullable Interval bounds, @Nullable Jet jet, List<String> caveats) {
    public Quantity(double raw, @Nullable Interval bounds, @Nullable Jet jet) {
        this(raw, bounds, jet, List.of());
    }

    public Quantity(double raw, @Nullable Interval bounds) {
        this(raw, bounds, null);
    }

    /** The best estimate: the middle of the bounds if there are any. */
    public double value() {
        return bounds == null || !Double.isFinite(bounds.middle()) ? raw : bounds.middle();
    }
}
