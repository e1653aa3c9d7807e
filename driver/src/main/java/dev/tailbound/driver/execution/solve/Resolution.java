package dev.tailbound.driver.execution.solve;

import dev.tailbound.common.model.Fidelity;
import org.jspecify.annotations.Nullable;

/** A fidelity as results give it: a uniform mesh's size, a number of boundary elements, or neither. */
public record Resolution(
        @Nullable Double meshSize, @Nullable Integer elements) {
    public static Resolution of(Fidelity fidelity) {
        if (fidelity instanceof Fidelity.Reduced reduced) {
            return new Resolution(reduced.size(), null);
        }
        return new Resolution(
                fidelity instanceof Fidelity.Uniform uniform ? uniform.size() : null,
                fidelity instanceof Fidelity.Elements elements ? elements.count() : null);
    }

    /** Grows with the time that a solve takes, among the fidelities of one model. */
    double fineness() {
        return meshSize != null ? 1 / meshSize : elements != null ? elements : Double.POSITIVE_INFINITY;
    }
}
