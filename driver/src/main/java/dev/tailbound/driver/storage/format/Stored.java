package dev.tailbound.driver.storage.format;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.driver.output.json.Json;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A value in a stored JSON document. Each way of reading it throws {@link MalformedException} unless it has that type. */
final class Stored {
    private final JsonNode node;
    private final String path;

    private Stored(JsonNode node, String path) {
        this.node = node;
        this.path = path;
    }

    static Stored parse(byte[] json) {
        try {
            return new Stored(Json.MAPPER.readTree(json), "");
        } catch (IOException e) {
            throw new MalformedException("it is not valid JSON");
        }
    }

    /** Refuses a document whose {@code format} is not from 1 to {@code newest}. */
    Stored upToFormat(int newest) {
        int format = field("format").integer();
        if (format < 1 || format > newest) {
            throw new MalformedException("it is in format " + format
                    + (format > newest
                            ? ", and so was written by a newer version of Tailbound"
                            : ", which does not exist"));
        }
        return this;
    }

    JsonNode node() {
        return node;
    }

    boolean has(String name) {
        return node.has(name);
    }

    Stored field(String name) {
        require(node.isObject(), "an object");
        String inner = path.isEmpty() ? name : path + "." + name;
        if (!node.has(name)) {
            throw new MalformedException("the field '" + inner + "' is missing");
        }
        return new Stored(node.get(name), inner);
    }

    /** Null if the value is JSON's null, and else what {@code reader} makes of it. */
    <T> @Nullable T orNull(Function<Stored, T> reader) {
        return node.isNull() ? null : reader.apply(this);
    }

    String text() {
        require(node.isTextual(), "text");
        return node.textValue();
    }

    boolean truth() {
        require(node.isBoolean(), "true or false");
        return node.booleanValue();
    }

    int integer() {
        require(node.isIntegralNumber() && node.canConvertToInt(), "a whole number");
        return node.intValue();
    }

    /** JSON has no number that is not finite, so those are stored as text. */
    double number() {
        require(node.isNumber() || (node.isTextual() && node.textValue().matches("NaN|-?Infinity")), "a number");
        return node.isNumber() ? node.doubleValue() : Double.parseDouble(node.textValue());
    }

    double[] numbers() {
        return list(Stored::number).stream().mapToDouble(Double::doubleValue).toArray();
    }

    Instant instant() {
        try {
            return Instant.parse(text());
        } catch (DateTimeException e) {
            throw wrong("a time");
        }
    }

    byte[] bytes() {
        try {
            return Base64.getDecoder().decode(text());
        } catch (IllegalArgumentException e) {
            throw wrong("Base64");
        }
    }

    <T> List<T> list(Function<Stored, T> reader) {
        require(node.isArray(), "a list");
        return IntStream.range(0, node.size())
                .mapToObj(i -> reader.apply(new Stored(node.get(i), path + "[" + i + "]")))
                .toList();
    }

    <T> Map<String, T> map(Function<Stored, T> reader) {
        require(node.isObject(), "an object");
        Map<String, T> entries = new LinkedHashMap<>();
        node.fieldNames().forEachRemaining(name -> entries.put(name, reader.apply(field(name))));
        return entries;
    }

    MalformedException wrong(String expected) {
        return new MalformedException((path.isEmpty() ? "it" : "the field '" + path + "'") + " is not " + expected);
    }

    private void require(boolean holds, String expected) {
        if (!holds) {
            throw wrong(expected);
        }
    }
}
