package dev.tailbound.driver.input.structure;

import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.formula.Scope;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.structure.Geometry;
import dev.tailbound.common.structure.Physics;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.driver.input.yaml.Node;
import dev.tailbound.driver.input.yaml.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the models of type {@code elasticity}, {@code heat} and {@code laminate}. The scope's slots are the variables. */
public final class StructureReader {
    private final Section model;
    private final Scope scope;
    private final Scope withCoordinates;
    private final Geometry geometry;

    private StructureReader(Node node, Scope scope, Function<Node, byte[]> files, String... ownKeys) {
        model = node.section(
                Stream.concat(Stream.of("type", "geometry", "boundary", "outputs", "mesh"), Stream.of(ownKeys))
                        .toList());
        this.scope = scope;
        geometry = GeometryReader.read(model.get("geometry"), scope, files);
        if (geometry.dimension() == 3 && scope.defines("z")) {
            throw model.get("geometry")
                    .error("'z' is a coordinate in a solid; give the variable, constant or formula of that name"
                            + " another");
        }
        withCoordinates = scope.withSlots(List.of("x", "y", "z").subList(0, geometry.dimension()));
    }

    /** Boundary elements are shared out at the variables' {@code means}. */
    public static ModelSpec elasticity(Node node, Scope scope, Function<Node, byte[]> files, double[] means) {
        StructureReader reader = new StructureReader(
                node, scope, files, "plane", "solver", "material", "materials", "body_force", "heating");
        Section model = reader.model;
        boolean solid = reader.geometry.dimension() == 3;
        if (solid && model.has("plane")) {
            throw model.get("plane").error("a solid takes no 'plane'; remove it");
        }
        boolean strain = !solid
                && model.get("plane").keyword(List.of("strain", "stress")).equals("strain");
        if (model.has("solver")
                && model.get("solver").keyword(List.of("fem", "bem")).equals("bem")) {
            List<Fidelity> fidelities = BoundaryElementReader.fidelities(model, reader.geometry, scope, means);
            return reader.spec(
                    new Physics.Elasticity(strain, reader.materials().isotropic("young", "poisson"), List.of(), null),
                    Vocabulary.BOUNDARY_ELEMENTS,
                    StructureSpec.Elements.BOUNDARY,
                    fidelities);
        }
        List<Formula> force = reader.loads(model.find("body_force")
                .map(f -> f.items(reader.geometry.dimension()))
                .orElse(List.of()));
        Formula heating = model.read("heating", rise -> rise.formula(reader.withCoordinates));
        return reader.spec(
                new Physics.Elasticity(strain, reader.materials().elastic(heating != null), force, heating),
                solid ? Vocabulary.SOLID : Vocabulary.ELASTICITY);
    }

    public static ModelSpec heat(Node node, Scope scope, Function<Node, byte[]> files) {
        StructureReader reader = new StructureReader(node, scope, files, "material", "materials", "source");
        List<Formula> source = reader.loads(reader.model.find("source").stream().toList());
        return reader.spec(new Physics.Heat(reader.materials().isotropic("conductivity"), source), Vocabulary.HEAT);
    }

    public static ModelSpec laminate(Node node, Scope scope, Function<Node, byte[]> files) {
        StructureReader reader = new StructureReader(
                node, scope, files, "ply", "strength", "plies", "materials", "pressure", "shear_factor");
        if (reader.geometry.dimension() == 3) {
            throw reader.model.get("geometry").error("a laminate is a plate, and its geometry must be plane");
        }
        Formula none = Formula.constant(0, node.where());
        Formula upward = reader.model
                .find("pressure")
                .map(pressure -> reader.withCoordinates.parse(
                        "-(" + pressure.formula(reader.withCoordinates).text() + ")", pressure.where()))
                .orElse(none);
        Formula factor = reader.model
                .find("shear_factor")
                .map(given -> given.formula(scope))
                .orElse(Formula.constant(5.0 / 6, node.where()));
        return reader.spec(
                new Physics.Plate(factor, reader.materials().layups(), List.of(none, none, upward)),
                Vocabulary.LAMINATE);
    }

    private List<Formula> loads(List<Node> nodes) {
        return nodes.stream().map(node -> node.formula(withCoordinates)).toList();
    }

    private MaterialReader materials() {
        return new MaterialReader(model, geometry, scope);
    }

    private StructureSpec spec(Physics physics, Vocabulary vocabulary) {
        Section mesh = model.mapping("mesh").section("order", "sizes");
        boolean linear = mesh.has("order") && mesh.get("order").whole(scope, 1, 2) == 1;
        return spec(
                physics,
                vocabulary,
                linear ? StructureSpec.Elements.LINEAR : StructureSpec.Elements.QUADRATIC,
                sizes(mesh, scope));
    }

    private StructureSpec spec(
            Physics physics, Vocabulary vocabulary, StructureSpec.Elements elements, List<Fidelity> fidelities) {
        return new StructureSpec(
                physics,
                geometry,
                BoundaryReader.read(model.entries("boundary"), vocabulary, geometry, withCoordinates),
                new OutputReader(
                                vocabulary, geometry, scope, physics instanceof Physics.Plate plate ? plate.plies() : 0)
                        .read(model.get("outputs")),
                elements,
                fidelities,
                List.of(),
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
