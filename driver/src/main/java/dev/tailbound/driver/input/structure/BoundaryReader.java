package dev.tailbound.driver.input.structure;

import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.formula.Scope;
import dev.tailbound.common.structure.Condition;
import dev.tailbound.common.structure.Geometry;
import dev.tailbound.driver.input.yaml.Node;
import dev.tailbound.driver.input.yaml.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the {@code boundary} section. */
final class BoundaryReader {
    private BoundaryReader() {}

    /** The scope's slots end in the coordinates. */
    static List<Condition> read(Map<String, Node> edges, Vocabulary vocabulary, Geometry geometry, Scope scope) {
        List<String> keys = Stream.concat(vocabulary.loads().stream(), vocabulary.unknowns().stream())
                .toList();
        List<Condition> conditions = new ArrayList<>();
        edges.forEach((edge, node) -> {
            Vocabulary.known(edge, geometry.edgeNames(), geometry.dimension() == 2 ? "edge" : "face", geometry, node);
            if (!node.isEmpty()) {
                Section section = node.section(keys);
                for (String key : section.keys()) {
                    conditions.addAll(condition(edge, key, section.get(key), vocabulary, geometry.dimension(), scope));
                }
                refuseIdleLoads(
                        edge,
                        section,
                        vocabulary.unknowns().stream()
                                .limit(geometry.dimension())
                                .toList(),
                        scope);
            }
        });
        return List.copyOf(conditions);
    }

    private static List<Condition> condition(
            String edge, String key, Node value, Vocabulary vocabulary, int dimension, Scope scope) {
        return switch (key) {
            case "traction" ->
                IntStream.range(0, dimension)
                        .<Condition>mapToObj(i -> new Condition.Neumann(
                                edge, i, value.items(dimension).get(i).formula(scope)))
                        .toList();
            case "flux" -> List.of(new Condition.Neumann(edge, 0, value.formula(scope)));
            case "pressure" -> List.of(new Condition.Pressure(edge, value.formula(scope)));
            case "convection" -> {
                Section film = value.section("coefficient", "ambient");
                yield List.of(new Condition.Robin(
                        edge,
                        film.get("coefficient").formula(scope),
                        film.get("ambient").formula(scope)));
            }
            default ->
                List.of(new Condition.Dirichlet(edge, vocabulary.unknowns().indexOf(key), value.formula(scope)));
        };
    }

    /** A load that goes straight into a support would be ignored without a word. */
    private static void refuseIdleLoads(String edge, Section section, List<String> along, Scope scope) {
        for (String load : List.of("flux", "convection", "pressure")) {
            if (section.has(load) && along.stream().allMatch(section::has)) {
                throw section.get(load)
                        .error("'" + load + "' would have no effect, since edge '" + edge
                                + "' is held; remove one of the two");
            }
        }
        for (int i = 0; i < along.size() && section.has("traction"); i++) {
            String held = along.get(i);
            Formula traction = section.get("traction").items().get(i).formula(scope);
            if (section.has(held) && !(traction.isConstant() && traction.value() == 0)) {
                throw section.get("traction")
                        .error("edge '" + edge + "' has both '" + held
                                + "' and a traction in that direction, which would have no effect; make that"
                                + " component 0");
            }
        }
    }
}
