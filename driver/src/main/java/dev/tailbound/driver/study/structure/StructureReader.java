package dev.tailbound.driver.study.structure;

import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.formula.Scope;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.structure.Geometry;
import dev.tailbound.common.structure.Physics;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.driver.yaml.Node;
import dev.tailbound.driver.yaml.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the models of type {@code elasticity} and {@code heat}. The scope's slots are the variables. */
public final class StructureReader {
    private final Section model;
    private final Scope scope;
    private final Scope withCoordinates;
    private final Geometry geometry;

    private StructureReader(Node node, Scope scope, String... ownKeys) {
        model = node.section(
                Stream.concat(Stream.of("type", "geometry", "boundary", "outputs", "mesh"), Stream.of(ownKeys))
                        .toList());
        this.scope = scope;
        withCoordinates = scope.withSlots(List.of("x", "y"));
        geometry = GeometryReader.read(model.get("geometry"), scope);
    }

    public static ModelSpec elasticity(Node node, Scope scope, Function<Node, byte[]> files) {
        StructureReader reader =
                new StructureReader(node, scope, "plane", "solver", "material", "materials", "body_force");
        Section model = reader.model;
        boolean strain = model.get("plane").keyword(List.of("strain", "stress")).equals("strain");
        model.find("solver").ifPresent(solver -> solver.keyword(List.of("fem")));
        List<Formula> force =
                reader.loads(model.find("body_force").map(f -> f.items(2)).orElse(List.of()));
        return reader.spec(
                new Physics.Elasticity(strain, reader.materials("young", "poisson"), force), Vocabulary.ELASTICITY);
    }

    public static ModelSpec heat(Node node, Scope scope, Function<Node, byte[]> files) {
        StructureReader reader = new StructureReader(node, scope, "material", "materials", "source");
        List<Formula> source = reader.loads(reader.model.find("source").stream().toList());
        return reader.spec(new Physics.Heat(reader.materials("conductivity"), source), Vocabulary.HEAT);
    }

    private List<Formula> loads(List<Node> nodes) {
        return nodes.stream().map(node -> node.formula(withCoordinates)).toList();
    }

    /** A region's material takes what it leaves out from the body's. */
    private List<Physics.Material> materials(String... keys) {
        List<Physics.Material> materials = new ArrayList<>();
        Section base = model.has("material") || !model.has("materials")
                ? model.get("material").section(keys)
                : null;
        if (base != null) {
            materials.add(new Physics.Material(
                    null,
                    Stream.of(keys).map(key -> base.get(key).formula(scope)).toList()));
        }
        model.entries("materials").forEach((region, node) -> {
            Section own = node.section(keys);
            materials.add(new Physics.Material(
                    Vocabulary.known(region, geometry.regionNames(), "region", node),
                    Stream.of(keys)
                            .map(key -> (base == null || own.has(key) ? own : base)
                                    .get(key)
                                    .formula(scope))
                            .toList()));
        });
        return List.copyOf(materials);
    }

    private StructureSpec spec(Physics physics, Vocabulary vocabulary) {
        Section mesh = model.mapping("mesh").section("order", "sizes");
        return new StructureSpec(
                physics,
                geometry,
                BoundaryReader.read(model.entries("boundary"), vocabulary, geometry, withCoordinates),
                new OutputReader(vocabulary, geometry, scope).read(model.get("outputs")),
                mesh.find("order").map(order -> (int) order.whole(scope, 1, 2)).orElse(2),
                sizes(mesh, scope),
                model.mapping("boundary").where());
    }

    /** The uniform meshes that a {@code mesh} section lists. */
    public static List<Fidelity> sizes(Section mesh, Scope scope) {
        List<Fidelity> sizes = new ArrayList<>();
        double previous = Double.POSITIVE_INFINITY;
        for (Node item : mesh.items("sizes")) {
            double size = item.positive(scope);
            if (size >= previous) {
                throw item.error("'sizes' must go from coarse to fine, but " + size + " follows " + previous);
            }
            sizes.add(new Fidelity.Uniform(size));
            previous = size;
        }
        return List.copyOf(sizes);
    }
}
