package dev.tailbound.driver.storage.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.driver.output.json.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The field {@code design} of a result, and the result as that of a whole search. */
public final class DesignFormat {
    /** The least cost that the search finds for one value of the target. */
    public record Tradeoff(double beta, double cost) {}

    /**
     * What a search chose.
     *
     * @param active the modes that hold the design where it is
     * @param check the subfolder of the run that verified it
     */
    public record Choice(
            Map<String, Double> values,
            double cost,
            double targetBeta,
            List<String> active,
            List<Tradeoff> curve,
            String check) {}

    private DesignFormat() {}

    /**
     * The chosen design's own result, with the calls of every run and of the search.
     *
     * @param reason why the search has not converged, or null
     */
    public static ObjectNode write(
            ObjectNode chosen,
            Choice choice,
            List<ObjectNode> runs,
            ResultFormat.Effort search,
            @Nullable String reason) {
        ObjectNode result = chosen.deepCopy();
        if (reason != null) {
            result.put("status", "not-converged").put("reason", reason);
        }
        Map<JsonNode, Long> counts = new LinkedHashMap<>();
        Stream.concat(
                        search.calls().stream().map(ResultFormat::calls),
                        runs.stream().flatMap(run -> run.path("calls").valueStream()))
                .forEach(calls -> counts.merge(
                        calls.<ObjectNode>deepCopy().without("count"),
                        calls.path("count").asLong(),
                        Long::sum));
        ArrayNode calls = result.putArray("calls");
        counts.forEach((kind, count) -> calls.add(kind.<ObjectNode>deepCopy().put("count", count)));
        result.put(
                "model_calls",
                counts.values().stream().mapToLong(Long::longValue).sum());
        result.put(
                "reused_calls",
                search.reusedCalls()
                        + runs.stream()
                                .mapToLong(run -> run.path("reused_calls").asLong())
                                .sum());
        ObjectNode seconds =
                result.putObject("seconds").put("total", search.seconds().total());
        for (String part : List.of("model", "bounds", "classify")) {
            seconds.put(
                    part,
                    (part.equals("model") ? search.seconds().model() : 0)
                            + runs.stream()
                                    .mapToDouble(run ->
                                            run.path("seconds").path(part).asDouble())
                                    .sum());
        }
        new Json.Fields(result)
                .object("design")
                .add("values", choice.values())
                .add("cost", choice.cost())
                .add("target_beta", choice.targetBeta())
                .add("active_modes", choice.active())
                .list(
                        "curve",
                        choice.curve(),
                        (point, item) -> item.add("beta", point.beta()).add("cost", point.cost()))
                .add("check", choice.check());
        return result;
    }

    /** The index that a result vouches for, of the system or of each mode: that of its interval's upper end if it has one. */
    public static double[] assuredBetas(JsonNode result, boolean perMode) {
        return (perMode ? result.path("modes").valueStream() : Stream.of(result))
                .mapToDouble(part -> part.hasNonNull("interval")
                        ? -StandardNormal.quantile(part.at("/interval/1").asDouble())
                        : part.hasNonNull("pf")
                                ? -StandardNormal.quantile(part.path("pf").asDouble())
                                : Double.POSITIVE_INFINITY)
                .toArray();
    }
}
