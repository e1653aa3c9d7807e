package dev.tailbound.driver.reliability.active;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Fidelity;

/** A solve at the point {@code u} of standard normal space. */
public record Observation(double[] u, Fidelity fidelity, Evaluation evaluation) {
    /** The best estimate of the limit state. */
    public double value() {
        return evaluation.g().value();
    }

    public boolean fails() {
        return value() <= 0;
    }

    /** The limit state from the solver's plain outputs. */
    public double raw() {
        return evaluation.g().raw();
    }

    /** The bounds on the limit state; its value alone if the solve has none. */
    public Interval bounds() {
        Interval bounds = evaluation.g().bounds();
        return bounds == null ? Interval.point(value()) : bounds;
    }
}
