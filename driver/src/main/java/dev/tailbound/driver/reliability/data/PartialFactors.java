package dev.tailbound.driver.reliability.data;

import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.study.Study;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Each variable's value at the design point, over its characteristic value. A resistance's is the reciprocal of a code's γ_M. */
public final class PartialFactors {
    private PartialFactors() {}

    public static Estimate addTo(Estimate estimate, Study study) {
        Finding.Sensitivity design = estimate.finding(Finding.Sensitivity.class).orElse(null);
        if (study.characteristic().isEmpty()) {
            return estimate;
        }
        if (design == null) {
            return estimate.with(List.of("There is no design point, so there are no partial factors."), List.of());
        }
        Map<String, Double> factors = new LinkedHashMap<>();
        study.characteristic()
                .forEach((name, level) -> factors.put(
                        name,
                        Objects.requireNonNull(design.designPoint().get(name))
                                / study.inputs()
                                        .marginals()
                                        .get(study.inputs().names().indexOf(name))
                                        .quantile(level)));
        boolean rough = study.model() != null
                && estimate.finding(Finding.DesignPoints.class).isEmpty()
                && estimate.finding(Finding.Learning.class).isEmpty();
        return estimate.with(
                rough
                        ? List.of("The partial factors are those of the likeliest failure that was drawn, and so are"
                                + " rough. form finds the design point itself.")
                        : List.of(),
                List.of(new Finding.PartialFactors(factors)));
    }
}
