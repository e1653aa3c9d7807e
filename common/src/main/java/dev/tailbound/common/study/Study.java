package dev.tailbound.common.study;

import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.probability.Fit;
import dev.tailbound.common.probability.JointDistribution;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One reliability problem, and how to solve it.
 *
 * @param model null if the limit state is a formula of the variables alone
 * @param limitState fails where it is at most 0; its slots are the variables, then the model's outputs
 * @param fits of the variables that were fitted to measurements, by name
 */
public record Study(
        String name,
        JointDistribution inputs,
        @Nullable ModelSpec model,
        Formula limitState,
        MethodSpec method,
        long seed,
        Map<String, Fit> fits) {

    public Study withMethod(MethodSpec other) {
        return new Study(name, inputs, model, limitState, other, seed, fits);
    }
}
