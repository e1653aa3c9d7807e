package dev.tailbound.driver.output.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailbound.common.interval.Interval;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The spelling of every JSON document that users read. */
public final class Json {
    /** Reads and writes trees. Nothing is bound to a class, whose names would then be part of the format. */
    public static final ObjectMapper MAPPER = new ObjectMapper();

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private Json() {}

    public static ObjectNode object() {
        return NODES.objectNode();
    }

    /** An object under construction. Each value is converted by {@link Json#of}. */
    public record Fields(ObjectNode node) {
        public Fields add(String name, @Nullable Object value) {
            node.set(name, of(value));
            return this;
        }

        /** Leaves the field out if its value is null. */
        public Fields optional(String name, @Nullable Object value) {
            return value == null ? this : add(name, value);
        }

        /** Adds an empty object, and returns that one. */
        public Fields object(String name) {
            return new Fields(node.putObject(name));
        }

        /** Adds a list with one object for each item. */
        public <T> Fields list(String name, List<T> items, BiConsumer<T, Fields> writer) {
            ArrayNode array = node.putArray(name);
            items.forEach(item -> writer.accept(item, new Fields(array.addObject())));
            return this;
        }
    }

    public static Fields fields() {
        return new Fields(object());
    }

    /** Numbers, text, lists and maps as JSON. An interval is a pair, and a number that is not finite is null. */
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

        return scalar(value);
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
        if (value instanceof Record) {
            throw new IllegalArgumentException(value.getClass() + " has no spelling in JSON");
        }
        return NODES.textNode(value.toString());
    }
}
