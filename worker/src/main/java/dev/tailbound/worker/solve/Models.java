package dev.tailbound.worker.solve;

import dev.tailbound.common.model.Model;
import dev.tailbound.common.study.ModelSpec;

/** Builds the model that a description describes. */
public final class Models {
    private Models() {}

    @SuppressWarnings("DoNotCallSuggester")
    public static Model build(ModelSpec spec) {
        throw new IllegalArgumentException("no model is built from " + spec.getClass());
    }
}
