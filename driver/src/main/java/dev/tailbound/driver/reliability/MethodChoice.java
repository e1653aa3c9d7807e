package dev.tailbound.driver.reliability;

import dev.tailbound.common.keyword.Keyword;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.method.MethodOptions;
import dev.tailbound.common.study.method.MethodSpec;
import dev.tailbound.driver.reliability.certify.Applicability;
import dev.tailbound.worker.affine.ObstacleException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The method that {@code auto} picks, and why. */
record MethodChoice(MethodSpec.Type type, String why) {
    /** Above this many, {@code certify} is cheaper than a surrogate wherever it applies. */
    private static final int FEW_VARIABLES = 10;

    /** The choice for a study with a model. */
    static MethodChoice of(Study study) {
        ModelSpec model = Objects.requireNonNull(study.model());
        return MethodRequirements.unbounded(study, model)
                .map(output -> new MethodChoice(
                        MethodSpec.Type.AK_MCS,
                        "the model is costly, and its output '" + output.name() + "' has no bounds"))
                .orElseGet(() -> bounded(study));
    }

    /**
     * The choice when every output has bounds. With few variables, an option that only {@code enclose} uses asks for it, and so does an
     * output along an edge under several loads, whose many centres would each add to the basis.
     */
    private static MethodChoice bounded(Study study) {
        String bounds = "the model bounds the error of its mesh on every output that the limit state uses";
        Optional<ObstacleException> obstacle = Applicability.obstacle(study);
        if (obstacle.isPresent()) {
            return new MethodChoice(
                    MethodSpec.Type.ENCLOSE,
                    bounds + ", and certify cannot apply, since "
                            + obstacle.get().getMessage());
        }
        boolean asked = study.method().given().stream()
                .anyMatch(key -> MethodOptions.uses(MethodSpec.Type.ENCLOSE, key)
                        && !MethodOptions.uses(MethodSpec.Type.CERTIFY, key));
        return study.inputs().dimension() <= FEW_VARIABLES && (asked || Applicability.isDear(study))
                ? new MethodChoice(
                        MethodSpec.Type.ENCLOSE,
                        bounds
                                + (asked
                                        ? ", and the study gives an option of its surrogate"
                                        : ", and with few variables it is cheaper here than certify"))
                : new MethodChoice(
                        MethodSpec.Type.CERTIFY,
                        "the geometry is fixed, so bounds on the exact solution can settle every point without a surrogate");
    }

    /** Names the sampler that a formula's estimate came from. */
    static Estimate sampled(MethodSpec spec, Estimate estimate) {
        MethodSpec.Type type = Arrays.stream(MethodSpec.Type.values())
                .filter(each -> estimate.findings().contains(new Finding.Sampling(Keyword.of(each))))
                .findFirst()
                .orElse(MethodSpec.Type.MONTE_CARLO);
        String why = type == MethodSpec.Type.MONTE_CARLO ? "" : ", and failure is too rare for plain sampling";
        return new MethodChoice(
                        type,
                        "the limit state is a formula, which is cheap to sample" + (spec.sampler() == null ? why : ""))
                .explain(spec, estimate);
    }

    /** Adds this choice to its estimate, with a warning for each option that it ignored. */
    Estimate explain(MethodSpec spec, Estimate estimate) {
        List<String> warnings = spec.given().stream()
                .filter(key -> !MethodOptions.uses(type, key) && !key.equals("sampler"))
                .map(key -> "The option '" + key + "' had no effect: auto chose " + Keyword.of(type)
                        + ", which does not use it.")
                .toList();
        return estimate.with(warnings, List.of(new Finding.Choice(Keyword.of(type), why)));
    }
}
