package dev.tailbound.driver.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.output.json.Json;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code eval} prints. */
final class EvalResult {
    private EvalResult() {}

    /** {@code jets} is empty, or has one for each output and then one for the limit state. */
    static ObjectNode json(Study study, double[] point, Evaluation evaluation, List<Jet> jets) {
        JointDistribution inputs = study.inputs();
        Solution solution = evaluation.solution();
        ObjectNode result = Json.object().put("format", 1).put("study", study.name());
        result.set("at", Json.of(inputs.named(point)));
        ObjectNode outputs = result.putObject("outputs");
        for (int i = 0; i < solution.outputs().size(); i++) {
            outputs.set(
                    Objects.requireNonNull(study.model())
                            .declaredOutputs()
                            .get(i)
                            .name(),
                    quantity(solution.outputs().get(i), jets.isEmpty() ? null : jets.get(i), inputs));
        }
        result.set("g", quantity(evaluation.g(), jets.isEmpty() ? null : jets.get(jets.size() - 1), inputs));
        result.put("elements", solution.elements()).put("dofs", solution.dofs());
        Solution.Seconds seconds = solution.seconds();
        result.putObject("seconds")
                .put("mesh", seconds.mesh())
                .put("solve", seconds.solve())
                .put("bounds", seconds.bounds());
        result.set("warnings", Json.of(solution.caveats()));
        return result;
    }

    private static ObjectNode quantity(Quantity quantity, @Nullable Jet jet, JointDistribution inputs) {
        ObjectNode node = Json.object();
        node.set("value", Json.of(quantity.value()));
        node.set("raw", Json.of(quantity.raw()));
        node.set(
                "lower",
                Json.of(quantity.bounds() == null ? null : quantity.bounds().lower()));
        node.set(
                "upper",
                Json.of(quantity.bounds() == null ? null : quantity.bounds().upper()));
        if (jet != null) {
            int n = jet.dimension();
            node.set("gradient", Json.of(inputs.named(jet.gradient())));
            ObjectNode hessian = node.putObject("hessian");
            for (int i = 0; i < n; i++) {
                hessian.set(
                        inputs.names().get(i),
                        Json.of(inputs.named(Arrays.copyOfRange(jet.hessian(), i * n, i * n + n))));
            }
        }
        return node;
    }

    static String text(JsonNode result) {
        Map<String, JsonNode> quantities = new LinkedHashMap<>();
        result.path("outputs").properties().forEach(output -> quantities.put(output.getKey(), output.getValue()));
        quantities.put("limit state", result.path("g"));
        List<String> columns = List.of("value", "raw", "lower", "upper");
        Table values = new Table().row(headed("", columns.stream()));
        StringBuilder derivatives = new StringBuilder();
        quantities.forEach((name, quantity) -> {
            values.row(headed(name, columns.stream().map(column -> Figures.plain(quantity.path(column)))));
            if (quantity.has("gradient")) {
                Table table = new Table()
                        .row(headed(
                                "", quantity.path("gradient").propertyStream().map(Map.Entry::getKey)));
                table.row(headed(
                        "gradient", quantity.path("gradient").valueStream().map(Figures::plain)));
                quantity.path("hessian")
                        .forEachEntry((variable, row) -> table.row(
                                headed("d/d " + variable, row.valueStream().map(Figures::plain))));
                derivatives.append("Derivatives of ").append(name).append(":\n").append(table);
            }
        });
        String point = result.path("at")
                .propertyStream()
                .map(entry -> entry.getKey() + " = " + Figures.plain(entry.getValue()))
                .collect(Collectors.joining(", "));
        double seconds = result.path("seconds")
                .valueStream()
                .mapToDouble(JsonNode::asDouble)
                .sum();
        String effort = result.path("elements").asInt() == 0
                ? ""
                : String.format(
                        Locale.ROOT,
                        "%d elements, %d unknowns, %.2f s\n",
                        result.path("elements").asInt(),
                        result.path("dofs").asInt(),
                        seconds);
        return result.path("study").asText() + " at " + point + "\n" + values + derivatives + effort;
    }

    private static List<String> headed(String head, Stream<String> cells) {
        return Stream.concat(Stream.of(head), cells).toList();
    }
}
