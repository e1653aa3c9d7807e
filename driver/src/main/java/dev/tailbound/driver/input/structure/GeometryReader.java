package dev.tailbound.driver.input.structure;

import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.formula.Scope;
import dev.tailbound.common.structure.Geometry;
import dev.tailbound.common.structure.Shape;
import dev.tailbound.driver.input.gmsh.MshReader;
import dev.tailbound.driver.input.yaml.Node;
import dev.tailbound.driver.input.yaml.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Reads the {@code geometry} section. Whether its lines make a body is known only once the variables have values. */
final class GeometryReader {
    private static final int MAX_LINES = 5000;

    private final Scope scope;
    private int lines;

    private GeometryReader(Scope scope) {
        this.scope = scope;
    }

    static Geometry read(Node node, Scope scope, Function<Node, byte[]> files) {
        Section section = node.section("outline", "holes", "regions", "cracks", "extrude", "gmsh");
        if (section.oneOf("outline", "gmsh").equals("gmsh")) {
            for (String key : section.keys()) {
                if (!key.equals("gmsh")) {
                    throw section.get(key)
                            .error("'" + key
                                    + "' goes with a drawn 'outline'; a Gmsh mesh has only its own physical groups");
                }
            }
            return MshReader.read(
                    files.apply(section.get("gmsh")), section.get("gmsh").text());
        }
        return new GeometryReader(scope).drawn(section);
    }

    /** A point with as many coordinates as the body has. */
    static Shape.Position position(Node node, Scope scope, int dimension) {
        List<Formula> at =
                node.items(dimension).stream().map(item -> item.formula(scope)).toList();
        return new Shape.Position(at.get(0), at.get(1), dimension > 2 ? at.get(2) : null);
    }

    private static Shape.Position position(Node node, Scope scope) {
        return position(node, scope, 2);
    }

    private Geometry drawn(Section section) {
        Shape outline = shape(section.get("outline"));
        List<Shape> holes = section.items("holes").stream().map(this::shape).toList();
        List<Geometry.Region> regions = new ArrayList<>();
        section.entries("regions").forEach((name, node) -> regions.add(region(name, node, section.has("extrude"))));
        List<Geometry.Crack> cracks = new ArrayList<>();
        section.entries("cracks").forEach((name, node) -> {
            Section crack = node.section("from", "to");
            count(1, node);
            cracks.add(new Geometry.Crack(
                    name, position(crack.get("from"), scope), position(crack.get("to"), scope), node.where()));
        });
        Geometry.Drawn drawn = new Geometry.Drawn(outline, holes, List.copyOf(regions), List.copyOf(cracks));
        Geometry geometry =
                section.has("extrude") ? new Geometry.Extruded(drawn, depth(section.get("extrude"))) : drawn;
        for (String end : List.of(Geometry.Extruded.BACK, Geometry.Extruded.FRONT)) {
            if (section.has("extrude") && drawn.edgeNames().contains(end)) {
                throw section.get("extrude")
                        .error("'" + end + "' names an end of the extrusion; give the drawing's edge another name");
            }
        }
        Set<String> edges = geometry.edgeNames();
        section.entries("regions").forEach((name, node) -> {
            if (edges.contains(name)) {
                throw node.error("'" + name + "' names both a region and an edge; give them different names");
            }
        });
        return geometry;
    }

    private Geometry.Depth depth(Node node) {
        return new Geometry.Depth(
                node.items(2).get(0).formula(scope), node.items(2).get(1).formula(scope));
    }

    private Geometry.Region region(String name, Node node, boolean solid) {
        Section section = node.section("rectangle", "circle", "polygon", "box", "z");
        for (String key : List.of("box", "z")) {
            if (!solid && section.has(key)) {
                throw section.get(key).error("'" + key + "' goes with a solid; add 'extrude' to the geometry");
            }
        }
        if (!section.has("box")) {
            return new Geometry.Region(name, shape(section), section.read("z", this::depth));
        }
        Node box = section.get(section.oneOf("box", "rectangle", "circle", "polygon", "z"));
        count(4, box);
        List<Formula> c = box.items(6).stream().map(item -> item.formula(scope)).toList();
        return new Geometry.Region(
                name,
                new Shape.Rectangle(
                        new Shape.Position(c.get(0), c.get(1)), new Shape.Position(c.get(3), c.get(4)), box.where()),
                new Geometry.Depth(c.get(2), c.get(5)));
    }

    private Shape shape(Node node) {
        return shape(node.section("rectangle", "circle", "polygon"));
    }

    private Shape shape(Section section) {
        String kind = section.oneOf("rectangle", "circle", "polygon");
        Node body = section.get(kind);
        count(kind.equals("polygon") ? body.items().size() : 4, body);
        if (kind.equals("rectangle")) {
            List<Formula> c =
                    body.items(4).stream().map(item -> item.formula(scope)).toList();
            return new Shape.Rectangle(
                    new Shape.Position(c.get(0), c.get(1)), new Shape.Position(c.get(2), c.get(3)), body.where());
        }
        if (kind.equals("circle")) {
            Section circle = body.section("center", "radius", "edge");
            return new Shape.Round(
                    position(circle.get("center"), scope),
                    circle.get("radius").formula(scope),
                    circle.read("edge", Node::text),
                    body.where());
        }
        if (body.items().size() < 3) {
            throw body.error(
                    "a polygon needs at least 3 vertices, not " + body.items().size());
        }
        return new Shape.Polygon(body.items().stream().map(this::vertex).toList(), body.where());
    }

    private Shape.Vertex vertex(Node node) {
        Formula sharp = Formula.constant(0, node.where());
        if (!node.isMap()) {
            return new Shape.Vertex(position(node, scope), null, sharp, node.where());
        }
        Section vertex = node.section("at", "edge", "fillet");
        return new Shape.Vertex(
                position(vertex.get("at"), scope),
                vertex.read("edge", Node::text),
                vertex.find("fillet").map(fillet -> fillet.formula(scope)).orElse(sharp),
                node.where());
    }

    private void count(int more, Node node) {
        lines += more;
        if (lines > MAX_LINES) {
            throw node.error(
                    "the geometry has more sides than the limit of " + MAX_LINES + "; mesh it with Gmsh instead");
        }
    }
}
