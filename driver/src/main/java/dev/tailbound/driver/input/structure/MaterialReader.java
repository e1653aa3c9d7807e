package dev.tailbound.driver.input.structure;

import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.formula.Scope;
import dev.tailbound.common.structure.Geometry;
import dev.tailbound.common.structure.Physics;
import dev.tailbound.driver.input.yaml.Node;
import dev.tailbound.driver.input.yaml.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the materials of a structure. A region's material takes what it leaves out from the body's. */
record MaterialReader(Section model, Geometry geometry, Scope scope) {
    private static final int MAX_PLIES = 1000;

    /** Elastic materials, which have a coefficient of expansion if the body is {@code heated}. */
    List<Physics.Material> elastic(boolean heated) {
        for (Node node : Stream.concat(model.find("material").stream(), model.entries("materials").values().stream())
                .toList()) {
            Node expansion = node.peek("expansion");
            if (expansion != null && !heated) {
                throw expansion.error(
                        "'expansion' has no effect without the model's 'heating', the rise in temperature; add that,"
                                + " or remove this");
            }
        }
        return heated ? isotropic("young", "poisson", "expansion") : isotropic("young", "poisson");
    }

    /** Materials with the constants that {@code keys} names. */
    List<Physics.Material> isotropic(String... keys) {
        List<Physics.Material> materials = new ArrayList<>();
        Section base = model.has("material") || model.entries("materials").isEmpty()
                ? model.get("material").section(keys)
                : null;
        if (base != null) {
            materials.add(new Physics.Material(null, constants(List.of(keys), base, null)));
        }
        model.entries("materials")
                .forEach((region, node) ->
                        materials.add(material(region, node, constants(List.of(keys), node.section(keys), base))));
        return List.copyOf(materials);
    }

    List<Physics.Material> layups() {
        List<Physics.Material> materials = new ArrayList<>(List.of(new Physics.Material(null, layup(model))));
        model.entries("materials")
                .forEach((region, node) ->
                        materials.add(material(region, node, layup(node.section("ply", "strength", "plies")))));
        return List.copyOf(materials);
    }

    private Physics.Material material(String region, Node node, List<Formula> constants) {
        return new Physics.Material(
                Vocabulary.known(region, geometry.regionNames(), "region", geometry, node), constants);
    }

    private List<Formula> constants(List<String> keys, Section own, @Nullable Section base) {
        return keys.stream()
                .map(key -> (base == null || own.has(key) ? own : base).get(key).formula(scope))
                .toList();
    }

    private List<Formula> layup(Section own) {
        List<Formula> constants = new ArrayList<>();
        for (String part : List.of("ply", "strength")) {
            List<String> keys = part.equals("ply") ? Physics.Plate.ELASTIC : Physics.Plate.STRENGTHS;
            constants.addAll(constants(
                    keys, own.mapping(part).section(keys), model.get(part).section(keys)));
        }
        Node plies = (own.has("plies") ? own : model).get("plies");
        if (plies.items().isEmpty() || plies.items().size() > MAX_PLIES) {
            throw plies.error("'plies' must have from 1 to " + MAX_PLIES + " items, not "
                    + plies.items().size());
        }
        for (Node item : plies.items()) {
            List<Formula> ply = constants(List.of("angle", "thickness"), item.section("angle", "thickness"), null);
            if (ply.get(0).isConstant() && Math.abs(ply.get(0).value()) > 2 * Math.PI + 1e-3) {
                throw item.error("angles are in radians, and " + ply.get(0).text()
                        + " is more than a full turn; for degrees write "
                        + ply.get(0).text() + "*pi/180");
            }
            constants.addAll(ply);
        }
        return List.copyOf(constants);
    }
}
