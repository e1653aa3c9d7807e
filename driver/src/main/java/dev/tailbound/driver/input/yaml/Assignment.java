package dev.tailbound.driver.input.yaml;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import dev.tailbound.common.keyword.Keyword;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One {@code --set key.path=value}: the value is YAML, and replaces or adds that node. List items count from 0. */
public record Assignment(List<String> path, Node value) {
    /** Mappings whose keys are the user's names, in which letter case matters. */
    private static final List<String> NAMED = List.of(
            "constants", "variables", "let", "outputs", "regions", "cracks", "boundary", "materials", "templates");

    public static Assignment parse(String text) {
        Location where = new Location("--set " + text, 0);
        int equals = text.indexOf('=');
        String key = text.substring(0, Math.max(0, equals)).strip();
        List<String> path = List.of(key.replaceAll("\\[(\\d+)]", ".$1").split("\\.", -1));
        if (path.contains("") || path.size() > 50) {
            throw new InvalidInputException(where, "write key.path=value, such as method.cov=0.01");
        }
        return new Assignment(path, Yaml.parse(text.substring(equals + 1), "'" + key + "'", line -> where));
    }

    /** A copy of {@code root} with this change. */
    public Node applyTo(Node root) {
        return apply(root, 0);
    }

    private Node apply(Node node, int depth) {
        if (depth == path.size()) {
            return value;
        }
        String step = path.get(depth);
        if (node.isList()) {
            List<Node> items = new ArrayList<>(node.items());
            int index = step.matches("\\d{1,9}") ? Integer.parseInt(step) : -1;
            if (index < 0 || index > items.size()) {
                throw value.error(node.label() + " is a list, so '" + step + "' must be from 0 to " + items.size());
            }
            if (index == items.size()) {
                items.add(absent(step));
            }
            items.set(index, apply(items.get(index), depth + 1));
            return new Node(node.label(), node.where(), null, List.copyOf(items), null);
        }
        if (node.isScalar()) {
            throw value.error(node.label() + " is a single value, so it has no '" + step + "'");
        }
        Map<String, Node> entries = new LinkedHashMap<>(node.isMap() ? node.entries() : Map.of());
        boolean named = depth > 0 && NAMED.stream().anyMatch(key -> Keyword.same(key, path.get(depth - 1)));
        String key = entries.keySet().stream()
                .filter(written -> !named && Keyword.same(written, step))
                .findFirst()
                .orElse(step);
        entries.put(key, apply(entries.getOrDefault(key, absent(key)), depth + 1));
        return new Node(node.label(), node.where(), null, null, entries);
    }

    private Node absent(String key) {
        return new Node("'" + key + "'", value.where(), null, null, null);
    }
}
