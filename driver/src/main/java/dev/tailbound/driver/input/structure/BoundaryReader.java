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
import java.util.stream.Stream;

/** Reads the {@code boundary} section. */
final class BoundaryReader {
    private BoundaryReader() {}

    /** The scope's slots end in x and y. */
    static List<Condition> read(Map<String, Node> edges, Vocabulary vocabulary, Geometry geometry, Scope scope) {
        List<String> keys = Stream.concat(vocabulary.loads().stream(), vocabulary.unknowns().stream())
                .toList();
        List<Condition> conditions = new ArrayList<>();
        edges.forEach((edge, node) -> {
            Vocabulary.known(edge, geometry.edgeNames(), "edge", geometry, node);
            if (!node.isEmpty()) {
                Section section = node.section(keys);
                for (String key : section.keys()) {
                    conditions.addAll(condition(edge, key, section.get(key), vocabulary, scope));
                }
                refuseIdleLoads(edge, section, scope);
            }
        });
        return List.copyOf(conditions);
    }

    private static List<Condition> condition(String edge, String key, Node value, Vocabulary vocabulary, Scope scope) {
        return switch (key) {
            case "traction" ->
                List.of(
                        new Condition.Neumann(edge, 0, value.items(2).get(0).formula(scope)),
                        new Condition.Neumann(edge, 1, value.items(2).get(1).formula(scope)));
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
    private static void refuseIdleLoads(String edge, Section section, Scope scope) {
        for (String load : List.of("flux", "convection", "pressure")) {
            if (section.has(load) && (section.has("temperature") || (section.has("ux") && section.has("uy")))) {
                throw section.get(load)
                        .error("'" + load + "' would have no effect, since edge '" + edge
                                + "' is held; remove one of the two");
            }
        }
        for (int i = 0; i < 2 && section.has("traction"); i++) {
            String held = i == 0 ? "ux" : "uy";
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
