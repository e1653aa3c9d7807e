package dev.tailbound.driver.reliability;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.keyword.Keyword;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.method.MethodOptions;
import dev.tailbound.common.study.method.MethodSpec;
import dev.tailbound.driver.reliability.certify.Applicability;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** What each method needs of a study. */
final class MethodRequirements {
    private static final Map<MethodSpec.Type, Integer> MESHES =
            Map.of(MethodSpec.Type.AMSK_MCS, 2, MethodSpec.Type.COKRIGING_MCS, 2, MethodSpec.Type.MESH_SWEEP, 3);

    private static final int SURROGATE_VARIABLES = 150;

    private MethodRequirements() {}

    static void check(Study study) {
        MethodSpec method = study.method();
        if (study.inputs().dimension() == 0) {
            throw new InvalidInputException(
                    method.where(),
                    "no variable is random, so there is no probability to find. 'eval' gives the limit state");
        }
        if (MethodOptions.BOUNDED.contains(method.type()) || method.type() == MethodSpec.Type.CERTIFY) {
            requireBounds(study);
        }
        if (method.type() == MethodSpec.Type.CERTIFY) {
            Applicability.obstacle(study).ifPresent(obstacle -> {
                throw new InvalidInputException(
                        obstacle.where(),
                        "the method 'certify' cannot take this study, since " + obstacle.getMessage()
                                + ". Use 'enclose'"
                                + (study.inputs().dimension() > SURROGATE_VARIABLES
                                        ? ", with fewer variables or cells if you can: its surrogate is made for up to "
                                                + SURROGATE_VARIABLES
                                        : ""));
            });
        }
        int meshes = study.model() == null ? 0 : study.model().fidelities().size();
        if (meshes < MESHES.getOrDefault(method.type(), 0)) {
            throw new InvalidInputException(
                    method.where(),
                    "the method '" + Keyword.of(method.type())
                            + "' compares meshes, so the model's 'mesh' must list at least " + MESHES.get(method.type())
                            + " 'sizes' (or 'elements')");
        }
    }

    /** The first output that the limit state uses and that no solve can bound. */
    static Optional<ModelSpec.Declared> unbounded(Study study, ModelSpec model) {
        int first = study.inputs().names().size();
        return study.limitState().slots().stream()
                .filter(slot -> slot >= first)
                .mapToObj(slot -> model.declaredOutputs().get(slot - first))
                .filter(output -> !output.bounded())
                .findFirst();
    }

    private static void requireBounds(Study study) {
        String method = "the method '" + Keyword.of(study.method().type()) + "' needs bounds on the error of the mesh";
        String others = ". These methods need none: "
                + EnumSet.complementOf(EnumSet.copyOf(MethodOptions.BOUNDED)).stream()
                        .filter(type -> type != MethodSpec.Type.CERTIFY)
                        .map(Keyword::of)
                        .collect(Collectors.joining(", "));
        ModelSpec model = study.model();
        if (model == null) {
            throw new InvalidInputException(study.method().where(), method + ", and the study has no model" + others);
        }
        unbounded(study, model).ifPresent(output -> {
            throw new InvalidInputException(
                    output.where(),
                    method + ", and the output '" + output.name() + "' has none" + others
                            + model.advice().stream()
                                    .map(advice -> ". " + advice)
                                    .collect(Collectors.joining()));
        });
    }
}
