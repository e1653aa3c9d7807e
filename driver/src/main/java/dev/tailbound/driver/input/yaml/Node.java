package dev.tailbound.driver.input.yaml;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.common.fault.Spelling;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.formula.Scope;
import dev.tailbound.common.keyword.Keyword;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A mapping, a list, a scalar, or nothing. Each reading method throws {@link InvalidInputException} if the node is not
 * what it asks for.
 */
public final class Node {
    private static final Pattern DECIMAL_COMMA =
            Pattern.compile("[-+\u2212\u2013]?\\d+,\\d+([eE][-+\u2212\u2013]?\\d+)?");
    private static final Pattern THOUSANDS = Pattern.compile("[-+\u2212\u2013]?[1-9]\\d{0,2},\\d{3}");
    private static final int QUOTED = 60;

    private final String label;
    private final Location where;
    private final @Nullable String scalar;
    private final @Nullable List<Node> list;
    private final @Nullable Map<String, Node> map;

    /**
     * At most one of the last three is given.
     *
     * @param label what messages call the node: its key, or "an item of" its list
     * @param where the line of its key, if it has one
     */
    Node(
            String label,
            Location where,
            @Nullable String scalar,
            @Nullable List<Node> list,
            @Nullable Map<String, Node> map) {
        this.label = label;
        this.where = where;
        this.scalar = scalar;
        this.list = list;
        this.map = map;
    }

    Node at(String otherLabel, Location otherPlace) {
        return new Node(otherLabel, otherPlace, scalar, list, map);
    }

    public Location where() {
        return where;
    }

    /** The node's key in quotes, or words for its place, to begin a message with. */
    public String label() {
        return label;
    }

    public InvalidInputException error(String problem) {
        return new InvalidInputException(where, problem);
    }

    public boolean isMap() {
        return map != null;
    }

    public boolean isList() {
        return list != null;
    }

    public boolean isScalar() {
        return scalar != null;
    }

    /** Whether it has no value, or the value {@code null}. */
    public boolean isEmpty() {
        return scalar == null && list == null && map == null;
    }

    /** A mapping whose keys are keywords; any other key is refused, with the nearest valid one. */
    public Section section(String... keys) {
        return section(List.of(keys));
    }

    public Section section(List<String> keys) {
        return new Section(this, keys);
    }

    /** The value of one keyword, such as {@code type}, that decides which others are valid; null if it is absent. */
    public @Nullable Node peek(String key) {
        return entries().entrySet().stream()
                .filter(entry ->
                        Keyword.same(entry.getKey(), key) && !entry.getValue().isEmpty())
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

    /** A mapping whose keys are the user's own names, in the order written. */
    public Map<String, Node> entries() {
        if (map == null) {
            boolean cramped = scalar != null && scalar.contains(":");
            throw mismatch("a mapping of 'key: value' pairs", cramped ? ". Put a space after each colon" : "");
        }
        return map;
    }

    public List<Node> items() {
        if (list == null) {
            throw mismatch("a list, such as [a, b]", "");
        }
        return list;
    }

    /** A list of exactly {@code count} items. */
    public List<Node> items(int count) {
        List<Node> items = items();
        if (items.size() != count) {
            throw error(label + " must have " + count + " items, not " + items.size()
                    + (items.size() > count ? ". Inside [...] a decimal comma splits a number: write a point" : ""));
        }
        return items;
    }

    public String text() {
        if (scalar == null) {
            throw mismatch("a single value", "");
        }
        return scalar;
    }

    /** The one of {@code words} that the node spells, in any letter case. */
    public String keyword(List<String> words) {
        String written = text();
        return words.stream()
                .filter(word -> Keyword.same(word, written))
                .findFirst()
                .orElseThrow(() -> error(label + " cannot be " + describe() + "." + Spelling.advice(written, words)));
    }

    /** The constant that the node spells, in any letter case and with dashes or underscores. */
    public <E extends Enum<E>> E keyword(Class<E> type) {
        E[] constants = type.getEnumConstants();
        List<String> words = Arrays.stream(constants).map(Keyword::of).toList();
        return constants[words.indexOf(keyword(words))];
    }

    /** The text of a formula. A lone number may have a decimal comma, where that cannot be a thousands separator. */
    public Scope.Definition definition() {
        if (scalar == null) {
            throw mismatch("a number or a formula", "");
        }
        if (THOUSANDS.matcher(scalar).matches()) {
            throw error("the comma in '" + scalar + "' may be a decimal comma or a thousands separator. Write "
                    + scalar.replace(',', '.') + " or " + scalar.replace(",", ""));
        }
        return new Scope.Definition(DECIMAL_COMMA.matcher(scalar).matches() ? scalar.replace(',', '.') : scalar, where);
    }

    public Formula formula(Scope scope) {
        Formula formula = scope.parse(definition().text(), where);
        if (formula.isConstant() && !Double.isFinite(formula.value())) {
            throw error(label + " must be finite, but " + describe() + " is " + formula.value());
        }
        return formula;
    }

    /** A finite number, which may be a formula of the constants of {@code scope}. */
    public double number(Scope scope) {
        Formula formula = formula(scope);
        if (!formula.isConstant()) {
            String name = scope.slots().get(formula.slots().nextSetBit(0));
            throw error(label + " must be a fixed number, but it depends on '" + name + "'");
        }
        return formula.value();
    }

    public double positive(Scope scope) {
        double value = number(scope);
        if (value <= 0) {
            throw error(label + " must be positive, not " + value);
        }
        return value;
    }

    /** A whole number from {@code least} to {@code most}, such as 1e6. */
    public long whole(Scope scope, long least, long most) {
        BigInteger value;
        if (definition().text().matches("[-+]?[0-9]{1,40}")) {
            value = new BigInteger(text());
        } else {
            double number = number(scope);
            if (number != Math.rint(number)) {
                throw error(label + " must be a whole number, not " + number);
            }
            value = new BigDecimal(number).toBigInteger();
        }
        if (value.compareTo(BigInteger.valueOf(least)) < 0 || value.compareTo(BigInteger.valueOf(most)) > 0) {
            throw error(label + " must be from " + least + " to " + most + ", not " + describe());
        }
        return value.longValueExact();
    }

    private InvalidInputException mismatch(String expected, String advice) {
        return error(label + " must be " + expected + ", but it is " + describe() + advice);
    }

    private String describe() {
        if (scalar != null) {
            return "'" + (scalar.length() > QUOTED ? scalar.substring(0, QUOTED) + "..." : scalar) + "'";
        }
        return list != null ? "a list" : map != null ? "a mapping" : "empty";
    }

    /** The content in YAML's flow style, without regard to layout. */
    @Override
    public String toString() {
        return scalar != null
                ? scalar
                : String.valueOf(list != null ? list : map).replace('=', ':');
    }
}
