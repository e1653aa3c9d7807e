package dev.tailbound.common.formula;

import dev.tailbound.common.fault.Location;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The names that a formula may use.
 *
 * @param slots the names whose values are given when the formula is evaluated, in order
 * @param definitions constants and named formulas; each is compiled where it is used, so it may use any name in scope
 *     there
 * @param barred names that exist in the study but cannot be used here, each with the reason
 */
public record Scope(List<String> slots, Map<String, Definition> definitions, Map<String, String> barred) {
    public static final Scope EMPTY = of(List.of());

    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{Nd}_]*");

    /** The text that a name stands for. */
    public record Definition(String text, Location where) {}

    public static Scope of(List<String> slots) {
        return new Scope(List.copyOf(slots), Map.of(), Map.of());
    }

    /** Whether a formula could refer to {@code name}. */
    public static boolean isName(String name) {
        return NAME.matcher(name).matches();
    }

    /** This scope with more slots after its own. */
    public Scope withSlots(List<String> more) {
        List<String> all = new ArrayList<>(slots);
        all.addAll(more);
        return new Scope(List.copyOf(all), definitions, barred);
    }

    public Scope withDefinitions(Map<String, Definition> more) {
        Map<String, Definition> all = new LinkedHashMap<>(definitions);
        all.putAll(more);
        return new Scope(slots, all, barred);
    }

    /** This scope, where using one of {@code names} is explained by "'name' {@code reason}" unless it is defined. */
    public Scope barring(List<String> names, String reason) {
        Map<String, String> all = new LinkedHashMap<>(barred);
        names.forEach(name -> all.put(name, reason));
        return new Scope(slots, definitions, all);
    }

    public boolean defines(String name) {
        return definitions.containsKey(name) || slots.contains(name);
    }

    /**
     * Compiles a formula.
     *
     * @throws dev.tailbound.common.fault.InvalidInputException if it is malformed or uses an unknown name
     */
    public Formula parse(String text, Location where) {
        return new Formula(Parser.compile(this, text, where), text, where);
    }
}
