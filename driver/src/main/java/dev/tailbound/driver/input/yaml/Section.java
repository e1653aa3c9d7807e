package dev.tailbound.driver.input.yaml;

import dev.tailbound.common.fault.Spelling;
import dev.tailbound.common.keyword.Keyword;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A mapping whose keys have been checked against a list of keywords. A key with no value counts as absent. */
public final class Section {
    private final Node node;
    private final Map<String, Node> values = new LinkedHashMap<>();

    Section(Node node, List<String> keys) {
        this.node = node;
        node.entries().forEach((written, value) -> {
            String key = keys.stream()
                    .filter(valid -> Keyword.same(valid, written))
                    .findFirst()
                    .orElseThrow(() -> value.error("unknown key '" + written + "' in " + node.label() + "."
                            + (written.contains(":")
                                    ? " Put a space after the colon."
                                    : Spelling.advice(written, keys))));
            if (!value.isEmpty() && values.put(key, value) != null) {
                throw value.error("'" + key + "' is given twice in " + node.label());
            }
        });
    }

    public Node node() {
        return node;
    }

    /** The keys that are present, in the order written. */
    public List<String> keys() {
        return List.copyOf(values.keySet());
    }

    public boolean has(String key) {
        return values.containsKey(key);
    }

    /** The value of a key that must be present. */
    public Node get(String key) {
        return find(key).orElseThrow(() -> node.error(node.label() + " needs a value for '" + key + "'"));
    }

    public Optional<Node> find(String key) {
        return Optional.ofNullable(values.get(key));
    }

    /** The value as {@code reader} reads it, or null if the key is absent. */
    public <T> @Nullable T read(String key, Function<Node, T> reader) {
        return find(key).map(reader).orElse(null);
    }

    /** An optional mapping, which is empty if the key is absent. */
    public Node mapping(String key) {
        return find(key).orElse(new Node("'" + key + "'", node.where(), null, null, Map.of()));
    }

    /** The entries of an optional mapping of the user's own names. */
    public Map<String, Node> entries(String key) {
        return find(key).map(Node::entries).orElse(Map.of());
    }

    /** The items of an optional list. */
    public List<Node> items(String key) {
        return find(key).map(Node::items).orElse(List.of());
    }

    /** Which of {@code alternatives} is present; exactly one must be. */
    public String oneOf(String... alternatives) {
        List<String> present =
                keys().stream().filter(List.of(alternatives)::contains).toList();
        if (present.isEmpty()) {
            throw node.error(node.label() + " needs one of: " + String.join(", ", alternatives));
        }
        if (present.size() > 1) {
            throw get(present.get(1))
                    .error(node.label() + " takes '" + present.get(0) + "' or '" + present.get(1) + "', not both");
        }
        return present.get(0);
    }
}
