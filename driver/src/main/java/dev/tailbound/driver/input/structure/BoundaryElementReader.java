package dev.tailbound.driver.input.structure;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.formula.Scope;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.structure.Geometry;
import dev.tailbound.driver.input.yaml.Node;
import dev.tailbound.driver.input.yaml.Section;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Reads the mesh of a boundary element model, and refuses what that method cannot take. */
final class BoundaryElementReader {
    /** The dense matrix of this many takes 128 MB. */
    private static final int MAX_ELEMENTS = 1000;

    private static final int USUAL_ELEMENTS = 160;

    private BoundaryElementReader() {}

    static List<Fidelity> fidelities(Section model, Geometry geometry, Scope scope, double[] means) {
        if (!(geometry instanceof Geometry.Drawn drawn)) {
            throw refusal(
                    model.get("geometry"),
                    geometry.dimension() == 3 ? "a solid" : "a Gmsh mesh, since they need the drawing");
        }
        if (!drawn.cracks().isEmpty()) {
            throw refusal(
                    Objects.requireNonNull(model.get("geometry").peek("cracks")),
                    "cracks, whose two faces would give the same equations");
        }
        if (model.has("body_force")) {
            throw refusal(model.get("body_force"), "a body force, which needs a mesh of the inside");
        }
        if (model.has("heating")) {
            throw refusal(model.get("heating"), "a thermal strain, which needs a mesh of the inside");
        }
        for (Node output : model.entries("outputs").values()) {
            if (output.peek("around") != null) {
                throw refusal(output, "'around', which needs a mesh of the inside");
            }
        }
        if (model.has("materials")) {
            throw refusal(model.get("materials"), "several materials, since their kernel is that of one");
        }
        Set<String> outer = new Geometry.Drawn(drawn.outline(), drawn.holes(), List.of(), List.of()).edgeNames();
        model.entries("boundary").forEach((edge, node) -> {
            if (drawn.edgeNames().contains(edge) && !outer.contains(edge)) {
                throw refusal(
                        node, "a condition on '" + edge + "', which is an edge of a region and not of the boundary");
            }
        });
        List<Double> reference = Arrays.stream(means).boxed().toList();
        List<Fidelity> fidelities = new ArrayList<>();
        long previous = 0;
        for (Node item : model.mapping("mesh").section("elements").items("elements")) {
            long count = item.whole(scope, 3, MAX_ELEMENTS);
            if (count <= previous) {
                throw item.error("'elements' must go from coarse to fine, but " + count + " follows " + previous);
            }
            fidelities.add(new Fidelity.Elements((int) count, reference));
            previous = count;
        }
        return fidelities.isEmpty()
                ? List.of(new Fidelity.Elements(USUAL_ELEMENTS, reference))
                : List.copyOf(fidelities);
    }

    private static InvalidInputException refusal(Node node, String what) {
        return node.error("boundary elements cannot take " + what + "; use 'solver: fem'");
    }
}
