package dev.tailbound.driver.storage.format;

import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.formula.Operation;
import dev.tailbound.common.formula.Step;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a model or a request means, as paths and values. It does not depend on the study's layout, on the wording of its
 * formulas, or on the order of its variables. A null value and an empty list leave no entry, so a part that a later
 * version adds changes only the descriptions that have it.
 */
final class Description {
    private static final int LONGEST_TEXT = 80;

    private final List<String> variables;
    private final SortedMap<String, String> entries;
    private final String path;

    Description(String root, List<String> variables) {
        this(root, variables, new TreeMap<>());
    }

    private Description(String path, List<String> variables, SortedMap<String, String> entries) {
        this.path = path;
        this.variables = variables;
        this.entries = entries;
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

    SortedMap<String, String> entries() {
        return entries;
    }

    /** The text that keys are digests of. */
    String text() {
        return entries.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(Collectors.joining(", ", "{", "}"));
    }

    /** Says what kind of thing lies at this path. */
    Description kind(String kind) {
        return put(kind);
    }

    Description text(String name, @Nullable String text) {
        return part(name, text, (at, value) -> at.put(shorten(value)));
    }

    Description number(String name, double number) {
        return text(name, Double.toString(number));
    }

    Description whole(String name, int number) {
        return text(name, Integer.toString(number));
    }

    /** A variable goes by its name, since its position depends on the order of the others. */
    Description variable(String name, int position) {
        return text(name, variables.get(position));
    }

    /** For what depends on the order of the variables after all. */
    Description variables(String name) {
        return text(name, String.join(", ", variables));
    }

    Description truth(String name, boolean truth) {
        return text(name, Boolean.toString(truth));
    }

    Description formula(String name, @Nullable Formula formula) {
        return part(name, formula, Description::formula);
    }

    <T> Description part(String name, @Nullable T value, BiConsumer<Description, T> describer) {
        if (value != null) {
            describer.accept(new Description(path + "." + name, variables, entries), value);
        }
        return this;
    }

    <T> Description list(String name, List<T> items, BiConsumer<Description, T> describer) {
        return part(name, items, (at, all) -> at.items(all, describer));
    }

    <T> Description map(String name, Map<String, T> items, BiConsumer<Description, T> describer) {
        items.forEach((key, item) -> part(name + "." + key, item, describer));
        return this;
    }

    <T> void items(List<T> items, BiConsumer<Description, T> describer) {
        for (int i = 0; i < items.size(); i++) {
            describer.accept(new Description(path + "[" + i + "]", variables, entries), items.get(i));
        }
    }

    void number(double number) {
        put(Double.toString(number));
    }

    void bytes(byte[] bytes) {
        put("#" + digest(bytes));
    }

    void formula(Formula formula) {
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
                        default -> shorten(word(step.operation()) + "(" + String.join(", ", operands) + ")");
                    });
        }
        put(shorten(texts.get(texts.size() - 1)));
    }

    private Description put(String value) {
        entries.put(path, value);
        return this;
    }

    private static String shorten(String text) {
        return text.length() > LONGEST_TEXT ? "#" + digest(text) : text;
    }

    private static String word(Operation operation) {
        return switch (operation) {
            case CONSTANT -> "constant";
            case SLOT -> "slot";
            case NEGATE -> "negate";
            case WHOLE_POWER -> "whole-power";
            case SQRT -> "sqrt";
            case EXP -> "exp";
            case LOG -> "log";
            case LOG10 -> "log10";
            case SIN -> "sin";
            case COS -> "cos";
            case TAN -> "tan";
            case ASIN -> "asin";
            case ACOS -> "acos";
            case ATAN -> "atan";
            case SINH -> "sinh";
            case COSH -> "cosh";
            case TANH -> "tanh";
            case ABS -> "abs";
            case SIGN -> "sign";
            case ADD -> "add";
            case SUBTRACT -> "subtract";
            case MULTIPLY -> "multiply";
            case DIVIDE -> "divide";
            case POWER -> "power";
            case ATAN2 -> "atan2";
            case MIN -> "min";
            case MAX -> "max";
            case LESS -> "less";
            case LESS_OR_EQUAL -> "less-or-equal";
            case SELECT -> "select";
        };
    }
}
