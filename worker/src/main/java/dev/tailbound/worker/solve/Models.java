package dev.tailbound.worker.solve;

import dev.tailbound.common.model.Model;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.worker.structure.FiniteElementModel;

/** Builds the model that a description describes. */
public final class Models {
    private Models() {}

    public static Model build(ModelSpec spec) {
        if (spec instanceof StructureSpec structure) {
            return new FiniteElementModel(structure);
        }
        throw new IllegalArgumentException("no model is built from " + spec.getClass());
    }
}
