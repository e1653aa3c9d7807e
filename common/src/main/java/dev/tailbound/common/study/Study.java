package dev.tailbound.common.study;

import dev.tailbound.common.fit.Fit;
import dev.tailbound.common.formula.FailureModes;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.result.MeshError;
import dev.tailbound.common.study.method.MethodSpec;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One reliability problem, and how to solve it.
 *
 * @param model null if the limit state is a formula of the variables alone
 * @param limitState fails where it is at most 0; its slots are the variables, then the model's outputs
 * @param fits of the variables that were fitted to measurements, by name
 * @param characteristic for the variables that have a characteristic value, the probability of that quantile
 * @param time null unless Pf is that of a lifetime
 */
public record Study(
        String name,
        JointDistribution inputs,
        @Nullable ModelSpec model,
        Formula limitState,
        FailureModes modes,
        MethodSpec method,
        long seed,
        Map<String, Fit> fits,
        Map<String, Double> characteristic,
        @Nullable TimeSpec time) {
    /** With no characteristic values, and no time. */
    public Study(
            String name,
            JointDistribution inputs,
            @Nullable ModelSpec model,
            Formula limitState,
            FailureModes modes,
            MethodSpec method,
            long seed,
            Map<String, Fit> fits) {
        this(name, inputs, model, limitState, modes, method, seed, fits, Map.of(), null);
    }

    /** The same limit state and model over other distributions of the same names, with no time. */
    public Study over(JointDistribution other) {
        return new Study(name, other, model, limitState, modes, method, seed, Map.of());
    }

    public boolean isProcess(String input) {
        return time != null && inputs.names().indexOf(input) > time.slot();
    }

    /** What a method that uses one mesh solves on. */
    public Fidelity finest() {
        return model == null ? new Fidelity.Exact() : model.finest();
    }

    /** What such a method knows of the mesh's error. */
    public MeshError plainMeshError() {
        return model != null && model.hasMesh() ? MeshError.UNCONTROLLED : MeshError.NONE;
    }
}
