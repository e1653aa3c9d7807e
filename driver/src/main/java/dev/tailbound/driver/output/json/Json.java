package dev.tailbound.driver.output.json;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.keyword.Keyword;
import dev.tailbound.common.study.Components;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The spelling of every JSON document that users read. */
public final class Json {
    /** Passes over unknown fields, so that a later version may add some to a stored file. */
    public static final ObjectMapper MAPPER =
            new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private Json() {}

    public static ObjectNode object() {
        return NODES.objectNode();
    }

    /**
     * A value as JSON: a record is an object with keys in snake case, an interval is a pair, an enum is its keyword,
     * and a number that is not finite is null.
     */
    public static JsonNode of(@Nullable Object value) {
        if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
            return NODES.nullNode();
        }
        if (value instanceof JsonNode node) {
            return node;
        }
        if (value instanceof Interval interval) {
            return of(new double[] {interval.lower(), interval.upper()});
        }
        if (value instanceof double[] numbers) {
            return of(Arrays.stream(numbers).boxed().toList());
        }
        if (value instanceof int[] numbers) {
            return of(Arrays.stream(numbers).boxed().toList());
        }
        if (value instanceof Collection<?> items) {
            ArrayNode array = NODES.arrayNode();
            items.forEach(item -> array.add(of(item)));
            return array;
        }
        ObjectNode object = object();
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, item) -> object.set(key.toString(), of(item)));
            return object;
        }
        if (value instanceof Record record) {
            Components.of(record.getClass()).forEach(part -> object.set(snakeCase(part.name()), of(part.in(record))));
            return object;
        }
        return scalar(value);
    }

    public static String snakeCase(String camelCase) {
        return camelCase.replaceAll("(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
    }

    /** Indented text that ends in a line feed. */
    public static String text(JsonNode node) {
        try {
            return MAPPER.writerWithDefaultPrettyPrinter()
                            .writeValueAsString(node)
                            .replace("\" : ", "\": ") + "\n";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static byte[] bytes(JsonNode node) {
        return text(node).getBytes(StandardCharsets.UTF_8);
    }

    private static JsonNode scalar(Object value) {
        if (value instanceof Double number) {
            return NODES.numberNode(number);
        }
        if (value instanceof Number whole) {
            return NODES.numberNode(whole.longValue());
        }
        if (value instanceof Boolean truth) {
            return NODES.booleanNode(truth);
        }
        return NODES.textNode(value instanceof Enum<?> constant ? Keyword.of(constant) : value.toString());
    }
}
