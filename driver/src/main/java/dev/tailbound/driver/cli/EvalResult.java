package dev.tailbound.driver.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.output.json.Json;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code eval} prints. */
final class EvalResult {
    private static final String FOREIGN = "The bounds are the model's own, and are taken on trust.";

    private EvalResult() {}

    /** {@code jets} is empty, or has one for each output and then one for the limit state. */
    static ObjectNode json(Study study, double[] point, Evaluation evaluation, List<Jet> jets) {
        JointDistribution inputs = study.inputs();
        Solution solution = evaluation.solution();
        ObjectNode result = Json.object().put("format", 1).put("study", study.name());
        result.set("at", Json.of(inputs.named(point)));
        ObjectNode outputs = result.putObject("outputs");
        Set<String> inherited = new LinkedHashSet<>();
        for (int i = 0; i < solution.outputs().size(); i++) {
            ModelSpec model = Objects.requireNonNull(study.model());
            Quantity output = solution.outputs().get(i);
            List<String> reasons = model instanceof StructureSpec ? output.caveats() : List.of(FOREIGN);
            outputs.set(
                    model.declaredOutputs().get(i).name(),
                    quantity(output, reasons, jets.isEmpty() ? null : jets.get(i), inputs));
            if (study.limitState().uses(point.length + i)) {
                inherited.addAll(reasons);
            }
        }
        result.set(
                "g",
                quantity(
                        evaluation.g(),
                        List.copyOf(inherited),
                        jets.isEmpty() ? null : jets.get(jets.size() - 1),
                        inputs));
        result.put("elements", solution.elements()).put("dofs", solution.dofs());
        Solution.Seconds seconds = solution.seconds();
        result.putObject("seconds")
                .put("mesh", seconds.mesh())
                .put("solve", seconds.solve())
                .put("bounds", seconds.bounds());
        result.set(
                "warnings",
                Json.of(Stream.concat(
                                solution.caveats().stream(),
                                study.model() == null ? Stream.empty() : study.model().advice().stream())
                        .toList()));
        return result;
    }

    private static ObjectNode quantity(
            Quantity quantity, List<String> reasons, @Nullable Jet jet, JointDistribution inputs) {
        ObjectNode node = Json.object();
        node.set("value", Json.of(quantity.value()));
        node.set("raw", Json.of(quantity.raw()));
        node.set(
                "lower",
                Json.of(quantity.bounds() == null ? null : quantity.bounds().lower()));
        node.set(
                "upper",
                Json.of(quantity.bounds() == null ? null : quantity.bounds().upper()));
        if (quantity.bounds() != null) {
            node.put("strict", reasons.isEmpty());
            if (!reasons.isEmpty()) {
                node.put("reason", String.join(" ", reasons));
            }
        }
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
        Table values = new Table().row(headed("", Stream.concat(columns.stream(), Stream.of("strict"))));
        StringBuilder derivatives = new StringBuilder();
        quantities.forEach((name, quantity) -> {
            String strict =
                    !quantity.has("strict") ? "" : quantity.path("strict").asBoolean() ? "yes" : "no";
            values.row(headed(
                    name,
                    Stream.concat(
                            columns.stream().map(column -> Figures.plain(quantity.path(column))), Stream.of(strict))));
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
        String point = result
                .path("at")
                .propertyStream()
                // The cells of a random field share their name up to the bracket.
                .collect(Collectors.groupingBy(
                        entry -> entry.getKey().split("\\[", 2)[0],
                        LinkedHashMap::new,
                        Collectors.summarizingDouble(entry -> entry.getValue().asDouble())))
                .entrySet()
                .stream()
                .map(entry -> entry.getKey() + " = "
                        + Figures.plain(Json.of(entry.getValue().getMin()))
                        + (entry.getValue().getMax() > entry.getValue().getMin()
                                ? " to "
                                        + Figures.plain(Json.of(entry.getValue().getMax()))
                                : ""))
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
