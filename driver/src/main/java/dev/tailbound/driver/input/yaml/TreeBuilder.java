package dev.tailbound.driver.input.yaml;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.Location;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;

/** Builds nodes from the parser's events, within limits on depth and on what aliases expand to. */
final class TreeBuilder {
    private static final int MAX_DEPTH = 50;
    private static final long MAX_NODES = 1_000_000;
    private static final List<String> NULLS = List.of("", "~", "null", "Null", "NULL");

    private record Anchored(Node node, long size) {}

    private final Iterator<Event> events;
    private final IntFunction<Location> lines;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private long size;

    TreeBuilder(Iterator<Event> events, IntFunction<Location> lines) {
        this.events = events;
        this.lines = lines;
    }

    Node document(String label) {
        Node root = new Node(label, lines.apply(1), null, null, null);
        while (events.hasNext()) {
            Event event = events.next();
            if (event instanceof NodeEvent) {
                Node next = node(event, label, where(event), 0);
                if (!root.isEmpty() && !next.isEmpty()) {
                    throw next.error("a second YAML document starts here; a file holds one study");
                }
                root = next.isEmpty() ? root : next;
            }
        }
        return root;
    }

    private Node node(Event event, String label, Location where, int depth) {
        if (depth > MAX_DEPTH) {
            throw new InvalidInputException(where, "nesting is deeper than the limit of " + MAX_DEPTH);
        }
        if (event instanceof AliasEvent alias) {
            Anchored anchored = anchors.get(alias.getAlias().getValue());
            if (anchored == null) {
                throw new InvalidInputException(where, "the alias *" + alias.getAlias() + " has no anchor before it");
            }
            count(anchored.size(), where);
            return anchored.node().at(label, where);
        }
        long before = size;
        count(1, where);
        Node node;
        if (event instanceof ScalarEvent scalar) {
            // Long text counts for more, or aliases of it could multiply the work of reading formulas.
            count(scalar.getValue().length() / 100, where);
            boolean absent = scalar.isPlain() && NULLS.contains(scalar.getValue());
            node = new Node(label, where, absent ? null : scalar.getValue(), null, null);
        } else if (event.getEventId() == Event.ID.SequenceStart) {
            node = new Node(label, where, null, list(label, ((CollectionStartEvent) event).isFlow(), depth), null);
        } else {
            node = new Node(label, where, null, null, map(((CollectionStartEvent) event).isFlow(), depth));
        }
        ((NodeEvent) event)
                .getAnchor()
                .ifPresent(name -> anchors.put(name.getValue(), new Anchored(node, size - before)));
        return node;
    }

    private List<Node> list(String label, boolean flow, int depth) {
        List<Node> items = new ArrayList<>();
        for (Event event = events.next(); event.getEventId() != Event.ID.SequenceEnd; event = events.next()) {
            refuseSplitFormula(event, flow);
            items.add(node(event, "item " + (items.size() + 1) + " of " + label, where(event), depth + 1));
        }
        return Collections.unmodifiableList(items);
    }

    private Map<String, Node> map(boolean flow, int depth) {
        Map<String, Node> entries = new LinkedHashMap<>();
        List<Node> merged = new ArrayList<>();
        for (Event event = events.next(); event.getEventId() != Event.ID.MappingEnd; event = events.next()) {
            if (!(event instanceof ScalarEvent scalar)) {
                throw new InvalidInputException(
                        where(event), "a key must be a plain name. Put quotes around text that starts with '{' or '['");
            }
            String key = scalar.getValue();
            Event content = events.next();
            refuseSplitFormula(content, flow);
            Node value = node(content, "'" + key + "'", where(event), depth + 1);
            if (flow && value.isEmpty() && key.matches("(?s)[0-9].*")) {
                throw value.error("'," + key + "' looks like a decimal comma or a thousands separator. Inside {...} a"
                        + " comma ends the value: write a decimal point, and no separator");
            }
            if (key.equals("<<")) {
                merged.addAll(value.isList() ? value.items() : List.of(value));
            } else if (entries.put(key, value) != null) {
                throw value.error("'" + key + "' is given twice");
            }
        }
        merged.forEach(defaults -> defaults.entries().forEach(entries::putIfAbsent));
        return Collections.unmodifiableMap(entries);
    }

    private void refuseSplitFormula(Event event, boolean flow) {
        if (flow && event instanceof ScalarEvent scalar && scalar.isPlain()) {
            String text = scalar.getValue();
            if (text.replace("(", "").length() < text.replace(")", "").length()) {
                throw new InvalidInputException(
                        where(event),
                        "'" + text + "' has a bracket that is not closed. Inside [...] or {...}, YAML needs quotes"
                                + " around a formula that has a comma, as in \"max(a, b)\"");
            }
        }
    }

    private void count(long nodes, Location where) {
        size += nodes;
        if (size > MAX_NODES) {
            throw new InvalidInputException(
                    where, "with its aliases expanded, the file passes the limit of " + MAX_NODES + " values");
        }
    }

    private Location where(Event event) {
        return lines.apply(event.getStartMark().map(Mark::getLine).orElse(0) + 1);
    }
}
