package dev.tailbound.driver.storage.journal;

import dev.tailbound.common.fault.Location;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.formula.Operation;
import dev.tailbound.common.formula.Step;
import dev.tailbound.common.keyword.Keyword;
import dev.tailbound.common.study.Components;
import dev.tailbound.common.study.Incidental;
import dev.tailbound.driver.output.json.Json;
import java.lang.reflect.Array;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a model or a request means, as paths and values. It does not depend on the study's layout, on the wording of its
 * formulas, or on the order of its variables.
 */
final class Description {
    private static final int LONGEST_TEXT = 80;
    private static final int LONGEST_ARRAY = 16;

    private final List<String> variables;
    private final boolean forSolves;
    private final SortedMap<String, String> entries = new TreeMap<>();

    private Description(List<String> variables, boolean forSolves) {
        this.variables = variables;
        this.forSolves = forSolves;
    }

    /** With {@code forSolves} it has all that can change a solve; without, only what makes it another model. */
    static SortedMap<String, String> of(
            String name, @Nullable Object value, List<String> variables, boolean forSolves) {
        Description description = new Description(variables, forSolves);
        description.add(name, value);
        return description.entries;
    }

    /** 128 bits of SHA-256, in hexadecimal. */
    static String digest(String text) {
        return digest(text.getBytes(StandardCharsets.UTF_8));
    }

    private static String digest(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes), 0, 16);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private void add(String path, @Nullable Object value) {
        if (value == null || value instanceof Location) {
            return;
        }
        if (value instanceof Formula formula) {
            put(path, expression(formula));
        } else if (value instanceof Record record) {
            entries.put(path, record.getClass().getSimpleName());
            for (Components.Part part : Components.of(record.getClass())) {
                Incidental incidental = part.incidental();
                if (incidental == null || (forSolves && incidental.affectsSolves())) {
                    add(path + "." + Json.snakeCase(part.name()), part.in(record));
                }
            }
        } else if (value instanceof Map<?, ?> map) {
            map.forEach((key, item) -> add(path + "." + key, item));
        } else if (value instanceof Collection<?> items) {
            int index = 0;
            for (Object item : items) {
                add(path + "[" + index++ + "]", item);
            }
        } else if (value instanceof byte[] bytes) {
            entries.put(path, "#" + digest(bytes));
        } else if (value.getClass().isArray()) {
            addArray(path, value);
        } else {
            put(path, value instanceof Enum<?> constant ? Keyword.of(constant) : value.toString());
        }
    }

    private void addArray(String path, Object array) {
        List<Object> items = IntStream.range(0, Array.getLength(array))
                .mapToObj(i -> Array.get(array, i))
                .toList();
        if (array.getClass().getComponentType().isPrimitive()) {
            put(path, items.toString());
        } else if (items.size() > LONGEST_ARRAY) {
            put(path, of("", items, variables, forSolves).toString());
        } else {
            add(path, items);
        }
    }

    private void put(String path, String text) {
        entries.put(path, shorten(text));
    }

    private static String shorten(String text) {
        return text.length() > LONGEST_TEXT ? "#" + digest(text) : text;
    }

    private String expression(Formula formula) {
        List<String> texts = new ArrayList<>();
        for (Step step : formula.steps()) {
            List<String> operands = new ArrayList<>();
            IntStream.of(step.a(), step.b(), step.c())
                    .limit(step.operation().arity())
                    .forEach(operand -> operands.add(texts.get(operand)));
            if (step.operation() == Operation.WHOLE_POWER) {
                operands.add(Double.toString(step.number()));
            }
            texts.add(
                    switch (step.operation()) {
                        case CONSTANT -> Double.toString(step.number());
                        case SLOT ->
                            step.slot() < variables.size()
                                    ? variables.get(step.slot())
                                    : "$" + (step.slot() - variables.size());
                        default -> shorten(Keyword.of(step.operation()) + "(" + String.join(", ", operands) + ")");
                    });
        }
        return texts.get(texts.size() - 1);
    }
}
