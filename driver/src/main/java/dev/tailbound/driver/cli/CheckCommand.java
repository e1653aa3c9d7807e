package dev.tailbound.driver.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailbound.common.keyword.Keyword;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.VariableFacts;
import dev.tailbound.driver.output.json.Json;
import dev.tailbound.driver.storage.format.DetailsFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code tailbound check}. */
@Command(name = "check", description = "Validate a study without solving, and print its variables as understood.")
final class CheckCommand extends Action {
    @Mixin
    private StudyOptions options = new StudyOptions();

    CheckCommand(Console console) {
        super(console);
    }

    @Override
    int perform() {
        Study study = options.source().checked();
        ObjectNode result = Json.object()
                .put("format", 1)
                .put("study", study.name())
                .put("method", Keyword.of(study.method().type()));
        result.set("variables", DetailsFormat.variables(study));
        result.set("warnings", Json.of(VariableFacts.warnings(study)));
        VariableFacts.warnings(study).forEach(warning -> console.note("warning: " + warning));
        console.result(options.json ? Json.text(result) : text(result));
        return Status.DONE;
    }

    private static String text(JsonNode result) {
        List<String> header = new ArrayList<>(List.of("variable", "distribution", "mean", "std"));
        VariableFacts.LEVELS.forEach(level -> header.add(Figures.plain(Json.of(100 * level)) + " %"));
        Table table = new Table().row(header);
        result.path("variables").properties().forEach(variable -> {
            JsonNode facts = variable.getValue();
            List<String> row = new ArrayList<>(List.of(
                    variable.getKey(),
                    facts.path("distribution").asText(),
                    Figures.plain(facts.path("mean")),
                    Figures.plain(facts.path("std"))));
            facts.path("quantiles").forEach(quantile -> row.add(Figures.plain(quantile)));
            if (facts.hasNonNull("fit")) {
                row.add(String.format(
                        Locale.ROOT,
                        "fitted to %d values, Kolmogorov-Smirnov distance %.4f",
                        facts.at("/fit/size").asInt(),
                        facts.at("/fit/kolmogorov_smirnov").asDouble()));
            }
            if (facts.has("field")) {
                row.add(String.format(
                        Locale.ROOT,
                        "random field of %s cells, each %s, with %s correlation of length %s",
                        product(facts.at("/field/cells")),
                        product(facts.at("/field/cell_size")),
                        facts.at("/field/correlation").asText(),
                        product(facts.at("/field/length"))));
            }
            table.row(row);
        });
        return result.path("study").asText() + " is valid. Method: "
                + result.path("method").asText() + "\n" + table;
    }

    private static String product(JsonNode numbers) {
        return numbers.valueStream().map(Figures::plain).collect(Collectors.joining(" x "));
    }
}
