package dev.tailbound.driver.run;

import dev.tailbound.common.probability.Distribution;
import dev.tailbound.common.probability.Family;
import dev.tailbound.common.probability.Truncated;
import dev.tailbound.common.probability.Weibull;
import dev.tailbound.common.study.Keyword;
import dev.tailbound.common.study.Study;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A variable as it was understood.
 *
 * @param quantiles by their probabilities
 */
public record VariableFacts(String distribution, double mean, double std, Map<Double, Double> quantiles) {
    public static final List<Double> LEVELS = List.of(0.001, 0.05, 0.5, 0.95, 0.999);

    /** Of every variable, by name. */
    public static Map<String, VariableFacts> of(Study study) {
        Map<String, VariableFacts> facts = new LinkedHashMap<>();
        for (int i = 0; i < study.inputs().names().size(); i++) {
            Distribution marginal = study.inputs().marginals().get(i);
            Map<Double, Double> quantiles = new LinkedHashMap<>();
            LEVELS.forEach(level -> quantiles.put(level, marginal.quantile(level)));
            facts.put(
                    study.inputs().names().get(i),
                    new VariableFacts(family(marginal), marginal.mean(), marginal.std(), quantiles));
        }
        return facts;
    }

    private static String family(Distribution distribution) {
        if (distribution instanceof Truncated truncated) {
            return "truncated " + family(truncated.base());
        }
        if (distribution instanceof Weibull weibull && weibull.shape() == 1) {
            return Keyword.of(Family.EXPONENTIAL);
        }
        return distribution
                .getClass()
                .getSimpleName()
                .replaceAll("(?<=.)(?=[A-Z])", "-")
                .toLowerCase(Locale.ROOT);
    }
}
