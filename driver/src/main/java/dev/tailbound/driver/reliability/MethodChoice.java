package dev.tailbound.driver.reliability;

import dev.tailbound.common.keyword.Keyword;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.method.MethodOptions;
import dev.tailbound.common.study.method.MethodSpec;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The method that {@code auto} picks, and why. */
record MethodChoice(MethodSpec.Type type, String why) {
    /** The choice for a study with a model. */
    static MethodChoice of(Study study) {
        ModelSpec model = Objects.requireNonNull(study.model());
        return MethodRequirements.unbounded(study, model)
                .map(output -> new MethodChoice(
                        MethodSpec.Type.AK_MCS,
                        "the model is costly, and its output '" + output.name() + "' has no bounds"))
                .orElse(new MethodChoice(
                        MethodSpec.Type.ENCLOSE,
                        "the model bounds the error of its mesh on every output that the limit state uses"));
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
