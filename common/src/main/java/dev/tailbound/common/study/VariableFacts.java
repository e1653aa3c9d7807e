package dev.tailbound.common.study;

import dev.tailbound.common.fit.Fit;
import dev.tailbound.common.probability.Distribution;
import dev.tailbound.common.probability.FieldGrid;
import dev.tailbound.common.probability.RandomField;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A variable as it was understood.
 *
 * @param quantiles by their probabilities
 * @param fit null unless it was fitted to measurements
 */
public record VariableFacts(
        String distribution,
        double mean,
        double std,
        Map<Double, Double> quantiles,
        @Nullable Goodness fit) {
    public static final List<Double> LEVELS = List.of(0.001, 0.05, 0.5, 0.95, 0.999);

    /** How well a distribution fits its measurements. */
    public record Goodness(int size, double kolmogorovSmirnov, boolean poor) {}

    /** A sentence for each fit that its measurements reject, or that was cut afterwards, and for each grid that is too coarse. */
    public static List<String> warnings(Study study) {
        List<String> warnings = new ArrayList<>();
        study.fits().forEach((name, fit) -> {
            if (fit.isPoor()) {
                warnings.add(String.format(
                        Locale.ROOT,
                        "The distribution of '%s' fits its %d measurements poorly (Kolmogorov-Smirnov distance %.3f)."
                                + " Try another family.",
                        name,
                        fit.size(),
                        fit.kolmogorovSmirnov()));
            }
            if (study.isProcess(name)) {
                warnings.add("The process '" + name + "' was fitted to " + fit.size()
                        + " measurements, and the uncertainty of that fit is not assessed.");
            }
            if (!fit.distribution()
                    .equals(study.inputs()
                            .marginals()
                            .get(study.inputs().names().indexOf(name)))) {
                warnings.add("Some measurements of '" + name
                        + "' lie outside 'truncate', so the whole distribution was fitted and then cut.");
            }
        });
        study.inputs().fields().forEach(field -> field.warning().ifPresent(warnings::add));
        return warnings;
    }

    /** Of every variable and random field, by name. */
    public static Map<String, VariableFacts> of(Study study) {
        Map<String, VariableFacts> facts = new LinkedHashMap<>();
        for (int i = 0; i < study.inputs().names().size(); i++) {
            int variable = i;
            FieldGrid grid = study.inputs().fields().stream()
                    .map(RandomField::grid)
                    .filter(each -> each.holds(variable))
                    .findFirst()
                    .orElse(null);
            if (grid != null && i > grid.first()) {
                continue;
            }
            Distribution marginal = study.inputs().marginals().get(i);
            Map<Double, Double> quantiles = new LinkedHashMap<>();
            LEVELS.forEach(level -> quantiles.put(level, marginal.quantile(level)));
            Fit fit = study.fits().get(study.inputs().names().get(i));
            facts.put(
                    grid == null ? study.inputs().names().get(i) : grid.name(),
                    new VariableFacts(
                            marginal.family(),
                            marginal.mean(),
                            marginal.std(),
                            quantiles,
                            fit == null ? null : new Goodness(fit.size(), fit.kolmogorovSmirnov(), fit.isPoor())));
        }
        return facts;
    }
}
