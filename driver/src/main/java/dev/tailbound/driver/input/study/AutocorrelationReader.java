package dev.tailbound.driver.input.study;

import dev.tailbound.common.formula.Scope;
import dev.tailbound.common.probability.Autocorrelation;
import dev.tailbound.driver.input.yaml.Node;
import dev.tailbound.driver.input.yaml.Section;
import java.util.List;

/** Reads the {@code correlation} of a random field or a process: a {@code type}, and one {@code length} or one for each axis. */
final class AutocorrelationReader {
    private AutocorrelationReader() {}

    static Autocorrelation read(Node node, Scope scope, int axes) {
        Section section = node.section("type", "length");
        Node length = section.get("length");
        List<Node> lengths = length.isList() ? length.items(axes) : List.of(length);
        return new Autocorrelation(
                section.get("type").keyword(Autocorrelation.Type.class),
                lengths.stream().map(item -> item.positive(scope)).toList());
    }
}
