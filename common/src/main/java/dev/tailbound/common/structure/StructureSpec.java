package dev.tailbound.common.structure;

import dev.tailbound.common.fault.Location;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.study.Incidental;
import dev.tailbound.common.study.ModelSpec;
import java.util.List;

/**
 * A plane body with its loads, supports and outputs.
 *
 * @param order of the finite elements, 1 or 2
 * @param loads the place to blame if the loads do not balance
 */
public record StructureSpec(
        Physics physics,
        Geometry geometry,
        List<Condition> boundary,
        List<Output> outputs,
        int order,
        @Incidental List<Fidelity> fidelities,
        Location loads)
        implements ModelSpec {
    private static final double DEFAULT_TOLERANCE = 1e-3;

    @Override
    public List<Declared> declaredOutputs() {
        return outputs.stream()
                .map(output -> new Declared(output.name(), isBounded(output), output.where()))
                .toList();
    }

    @Override
    public boolean refines() {
        return !(finest() instanceof Fidelity.Elements);
    }

    public boolean isBounded(Output output) {
        return output.isRegular();
    }

    @Override
    public Fidelity finest() {
        return fidelities.isEmpty() ? Fidelity.Adaptive.of(DEFAULT_TOLERANCE) : ModelSpec.super.finest();
    }
}
