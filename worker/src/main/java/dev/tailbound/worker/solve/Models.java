package dev.tailbound.worker.solve;

import dev.tailbound.common.external.CommandSpec;
import dev.tailbound.common.external.JavaSpec;
import dev.tailbound.common.external.PythonSpec;
import dev.tailbound.common.model.Model;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.worker.bem.BoundaryElementModel;
import dev.tailbound.worker.external.CommandModel;
import dev.tailbound.worker.external.JavaModel;
import dev.tailbound.worker.external.PythonModel;
import dev.tailbound.worker.reduced.ReducedModel;

/** Builds the model that a description describes. */
public final class Models {
    private Models() {}

    public static Model build(ModelSpec spec) {
        if (spec instanceof StructureSpec structure) {
            return structure.elements() == StructureSpec.Elements.BOUNDARY
                    ? new BoundaryElementModel(structure)
                    : new ReducedModel(structure);
        }
        if (spec instanceof CommandSpec command) {
            return new CommandModel(command);
        }
        if (spec instanceof PythonSpec python) {
            return new PythonModel(python);
        }
        if (spec instanceof JavaSpec java) {
            return new JavaModel(java);
        }
        throw new IllegalArgumentException("no model is built from " + spec.getClass());
    }
}
