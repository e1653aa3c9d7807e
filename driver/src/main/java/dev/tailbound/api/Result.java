package dev.tailbound.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.common.keyword.Keyword;
import dev.tailbound.driver.output.json.Json;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** The answer of a run. Each method gives the field of {@code result.json} with the same name. */
public final class Result {
    /** A range of the failure probability. */
    public record Range(double lower, double upper) {}

    /** The sources of error that a method may control. */
    public enum Source {
        SAMPLING,
        SURROGATE,
        MESH
    }

    private final JsonNode fields;

    Result(JsonNode fields) {
        this.fields = fields;
    }

    public boolean converged() {
        return reason().isEmpty();
    }

    /** Why the method stopped short of its target. */
    public Optional<String> reason() {
        return Optional.ofNullable(fields.path("reason").textValue());
    }

    public String method() {
        return fields.path("method").asText();
    }

    public double pf() {
        return fields.path("pf").asDouble();
    }

    /** Infinite where Pf is 0 or 1. */
    public double beta() {
        return fields.path("beta").asDouble(pf() == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
    }

    public OptionalDouble cov() {
        return fields.hasNonNull("cov") ? OptionalDouble.of(fields.path("cov").asDouble()) : OptionalDouble.empty();
    }

    /** Every error that the method controls, together. FORM and SORM have none. */
    public Optional<Range> interval() {
        return range(fields.path("interval"));
    }

    /** The range that one source of error would leave on its own, if the method controls it. */
    public Optional<Range> error(Source source) {
        return range(fields.path("errors").path(Keyword.of(source)));
    }

    public long modelCalls() {
        return fields.path("model_calls").asLong();
    }

    public long reusedCalls() {
        return fields.path("reused_calls").asLong();
    }

    /** The most likely failure point; empty if no failure was found. */
    public Map<String, Double> designPoint() {
        return numbers("design_point");
    }

    public Map<String, Double> importance() {
        return numbers("importance");
    }

    public List<String> warnings() {
        return fields.path("warnings").valueStream().map(JsonNode::asText).toList();
    }

    /** The whole of {@code result.json}, with the fields that only some methods have. */
    public String json() {
        return Json.text(fields);
    }

    private Map<String, Double> numbers(String name) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        fields.path(name).forEachEntry((key, value) -> numbers.put(key, value.asDouble()));
        return Collections.unmodifiableMap(numbers);
    }

    private static Optional<Range> range(JsonNode pair) {
        return pair.isArray()
                ? Optional.of(new Range(pair.path(0).asDouble(), pair.path(1).asDouble()))
                : Optional.empty();
    }
}
