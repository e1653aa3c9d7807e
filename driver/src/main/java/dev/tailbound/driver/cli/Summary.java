package dev.tailbound.driver.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.driver.execution.solve.Trace;
import dev.tailbound.driver.output.report.Report;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A run's progress and result as text. */
final class Summary {
    private static final int LISTED = 8;
    private static final int LONGEST_NAME = 48;

    private Summary() {}

    static String of(Trace.Step step) {
        return String.format(
                Locale.ROOT,
                "step %d  Pf %.3e  [%.3e, %.3e]  calls %d  points %.1e",
                step.step(),
                step.pf(),
                step.interval().lower(),
                step.interval().upper(),
                step.calls(),
                (double) step.population());
    }

    static String of(JsonNode result, String folder) {
        Table table = new Table();
        table.row(
                "Pf",
                Figures.probability(result.path("pf"))
                        + (result.hasNonNull("cov")
                                ? " (cov " + Figures.percent(result.path("cov").asDouble()) + ")"
                                : ""));
        table.row("beta", Figures.plain(result.path("beta")));
        table.row("interval", Figures.range(result.path("interval"), "none: this method has no error estimate"));
        if (result.has("pf_range")) {
            table.row(
                    "true Pf", Figures.range(result.path("pf_range"), "") + " (95 % credible, given the measurements)");
        }
        String meshError = result.path("mesh_error").asText();
        JsonNode errors = result.path("errors");
        if (!meshError.equals("none")) {
            table.row(
                    "  mesh",
                    errors.hasNonNull("mesh")
                            ? Figures.range(errors.path("mesh"), "") + " (" + meshError + ")"
                            : meshError);
        }
        for (String source : List.of("surrogate", "sampling", "time")) {
            if (errors.hasNonNull(source)) {
                table.row("  " + source, Figures.range(errors.path(source), ""));
            }
        }
        result.path("sorm")
                .properties()
                .forEach(entry -> table.row("  " + entry.getKey(), Figures.probability(entry.getValue())));
        addLifetime(table, result.path("lifetime"));
        addDesign(table, result.path("design"));
        addLeaders(table, result);
        result.path("partial_factors")
                .forEachEntry((name, factor) -> table.row("partial factor", name + ": " + Figures.plain(factor)));
        addSearch(table, result.path("search"));
        addCascade(table, result);
        long reused = result.path("reused_calls").asLong();
        table.row(
                "model calls",
                result.path("model_calls").asText() + (reused > 0 ? " (" + reused + " from the journal)" : ""));
        if (result.path("population").asLong() > 0) {
            table.row("population", result.path("population").asText());
        }
        table.row(
                "time",
                String.format(
                        Locale.ROOT,
                        "%.1f s (%s kernel)",
                        result.path("seconds").path("total").asDouble(),
                        result.path("kernel").asText()));
        table.row("report", folder.replaceFirst("/*$", "/") + Report.PAGE);
        StringBuilder text = new StringBuilder(
                result.path("study").asText() + " by " + result.path("method").asText() + ": ");
        text.append(
                        result.has("reason")
                                ? "NOT CONVERGED: " + result.path("reason").asText()
                                : "converged")
                .append('\n');
        if (result.has("why")) {
            text.append("auto chose this method because ")
                    .append(result.path("why").asText())
                    .append('\n');
        }
        text.append(table).append(modes(result.path("modes")));
        result.path("warnings")
                .forEach(warning ->
                        text.append("warning: ").append(warning.asText()).append('\n'));
        return text.toString();
    }

    static String ofSweep(JsonNode sweep, String folder) {
        Table table = new Table().row(sweep.path("constant").asText(), "Pf", "interval", "model calls", "reused", "");
        Set<String> warnings = new LinkedHashSet<>();
        for (JsonNode point : sweep.path("points")) {
            table.row(
                    Figures.plain(point.path("value")),
                    Figures.probability(point.path("pf")),
                    Figures.range(point.path("interval"), "-"),
                    point.path("model_calls").asText(),
                    point.path("reused_calls").asText(),
                    point.has("reason")
                            ? "NOT CONVERGED: " + point.path("reason").asText()
                            : "");
            point.path("warnings").forEach(warning -> warnings.add("warning: " + warning.asText() + "\n"));
        }
        return sweep.path("study").asText() + ", stored in " + folder + "\n" + table + String.join("", warnings);
    }

    private static void addSearch(Table table, JsonNode search) {
        if (search.isObject()) {
            table.row(
                    "search",
                    search.path("reach").asDouble() == 0
                            ? "for hidden failure regions was not made"
                            : String.format(
                                    Locale.ROOT,
                                    "%d probes for hidden failure regions, out to %.1f standard deviations (%.1f"
                                            + " needed)",
                                    search.path("probes").asInt(),
                                    search.path("reach").asDouble(),
                                    search.path("needed").asDouble()));
        }
    }

    /** Five or six points of the curve, of which the last is its end. */
    private static void addLifetime(Table table, JsonNode curve) {
        int stride = Math.max(1, (curve.size() + 2) / 5);
        for (int k = 0; k < curve.size(); k++) {
            JsonNode point = curve.path(k);
            if (k % stride == 0 || k == curve.size() - 1) {
                table.row(
                        "Pf by t = " + Figures.plain(point.path("t")),
                        Figures.probability(point.path("pf")) + " (rate " + Figures.probability(point.path("rate"))
                                + ")");
            }
        }
    }

    private static void addCascade(Table table, JsonNode result) {
        JsonNode cascade = result.path("cascade");
        if (cascade.isObject()) {
            table.row(
                    "certified",
                    result.path("certified").asBoolean()
                            ? "yes: no surrogate, and strict bounds at every point"
                            : "no: see the warnings");
            table.row(
                    "points settled",
                    cascade.path("stages")
                                    .valueStream()
                                    .map(stage -> stage.path("settled").asText() + " by "
                                            + stage.path("vectors").asText() + " vectors, ")
                                    .collect(Collectors.joining())
                            + cascade.path("full_solves").asText() + " by full solves; "
                            + cascade.path("both_ways").asText() + " counted both ways");
        }
    }

    private static void addDesign(Table table, JsonNode design) {
        design.path("values").forEachEntry((name, value) -> table.row("design", name + " = " + Figures.plain(value)));
        if (design.isObject()) {
            table.row("cost", Figures.plain(design.path("cost")));
        }
    }

    /** Each mode on its own, with its interval, or by FORM its β. */
    private static String modes(JsonNode modes) {
        if (modes.isEmpty()) {
            return "";
        }
        boolean sampled = modes.findValue("interval") != null;
        Table table = new Table().row("mode", "Pf", sampled ? "interval" : "beta");
        for (JsonNode mode : modes) {
            String name = mode.path("name").asText().replaceAll("\\s+", " ");
            table.row(
                    name.length() > LONGEST_NAME ? name.substring(0, LONGEST_NAME - 3) + "..." : name,
                    Figures.probability(mode.path("pf")),
                    sampled ? Figures.range(mode.path("interval"), "-") : Figures.plain(mode.path("beta")));
        }
        return "Each mode on its own:\n" + table;
    }

    /** The variables that matter most, at the design point. */
    private static void addLeaders(Table table, JsonNode result) {
        List<Map.Entry<String, JsonNode>> leaders = result.path("importance").properties().stream()
                .sorted(Comparator.comparingDouble(entry -> -entry.getValue().asDouble()))
                .limit(LISTED)
                .toList();
        for (int i = 0; i < leaders.size(); i++) {
            String name = leaders.get(i).getKey();
            table.row(
                    i == 0 ? "design point" : "",
                    name + " = " + Figures.plain(result.path("design_point").path(name)) + " (importance "
                            + Figures.percent(leaders.get(i).getValue().asDouble()) + ")");
        }
    }
}
