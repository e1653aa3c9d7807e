package dev.tailbound.worker.cascade;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.surface.Side;

/** What the bounds at a point say of one limit state. Each counts in more of the three sums than the one before. */
public enum PointState {
    SAFE,

    /** The bounds hold zero, and their middle is safe. */
    LIKELY_SAFE,

    /** The bounds hold zero and their middle fails, or there is no value. */
    LIKELY_FAILED,
    FAILED;

    public static PointState of(Interval bounds, double middle) {
        if (Double.isNaN(middle)) {
            return LIKELY_FAILED;
        }
        return bounds.lower() > 0 ? SAFE : bounds.upper() <= 0 ? FAILED : middle > 0 ? LIKELY_SAFE : LIKELY_FAILED;
    }

    public boolean isOpen() {
        return this == LIKELY_SAFE || this == LIKELY_FAILED;
    }

    /** Whether the point counts as a failure in the least, the middle or the greatest value of Pf. */
    public boolean fails(Side side) {
        return switch (side) {
            case LOWER -> this == FAILED;
            case MIDDLE -> this == FAILED || this == LIKELY_FAILED;
            case UPPER -> this != SAFE;
        };
    }
}
