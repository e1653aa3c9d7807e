package dev.tailbound.driver.input.structure;

import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.formula.Scope;
import dev.tailbound.common.keyword.Keyword;
import dev.tailbound.common.structure.Field;
import dev.tailbound.common.structure.Geometry;
import dev.tailbound.common.structure.Output;
import dev.tailbound.driver.input.yaml.Node;
import dev.tailbound.driver.input.yaml.Section;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Reads the {@code outputs} section of a structure. */
final class OutputReader {
    private final Vocabulary vocabulary;
    private final Geometry geometry;
    private final Scope scope;
    private final int plies;

    /** {@code plies} is 0 unless the body is a laminate. */
    OutputReader(Vocabulary vocabulary, Geometry geometry, Scope scope, int plies) {
        this.plies = plies;
        this.vocabulary = vocabulary;
        this.geometry = geometry;
        this.scope = scope;
    }

    List<Output> read(Node outputs) {
        if (outputs.entries().isEmpty()) {
            throw outputs.error("'outputs' needs at least one output");
        }
        return outputs.entries().entrySet().stream()
                .map(entry -> output(entry.getKey(), entry.getValue()))
                .toList();
    }

    private Output output(String name, Node node) {
        Section section = plies > 0
                ? node.section("field", "mean_over", "max_over", "at", "ply", "surface")
                : node.section("field", "mean_over", "max_over", "at", "around", "crack");
        List<String> words = vocabulary.fields().stream().map(Field::word).toList();
        Field field = vocabulary.fields().get(words.indexOf(section.get("field").keyword(words)));
        String key = section.oneOf("mean_over", "max_over", "at", "around", "crack");
        Node value = section.get(key);
        if (key.equals("crack") != (field.kind() == Field.Kind.INTENSITY)) {
            throw value.error(
                    key.equals("crack")
                            ? "'crack' goes with the fields KI and KII, not with '" + field.word() + "'"
                            : "'" + field.word() + "' is taken at the tip of a crack: write 'crack: NAME' in place of '"
                                    + key + "'");
        }
        Output.Place place = switch (key) {
            case "mean_over" -> new Output.Mean(extent(value));
            case "max_over" -> new Output.Maximum(extent(value));
            case "at" -> new Output.At(GeometryReader.position(value, scope, geometry.dimension()));
            case "around" -> around(field, value);
            default -> new Output.Tip(Vocabulary.known(value.text(), cracks(), "crack", geometry, value));
        };
        return new Output(name, field, place, plies > 0 ? layer(field, section) : Output.Layer.ANY, node.where());
    }

    private Output.Place around(Field field, Node node) {
        if (field.kind() == Field.Kind.SOLUTION) {
            throw node.error("'around' averages stresses; take '" + field.word() + "' with 'mean_over' a region");
        }
        Section section = node.section("at", "along", "radius");
        Formula radius = section.get("radius").formula(scope);
        if (section.oneOf("at", "along").equals("at")) {
            return new Output.Around(GeometryReader.position(section.get("at"), scope, geometry.dimension()), radius);
        }
        Node along = section.get("along");
        return new Output.Along(
                Vocabulary.known(
                        along.text(),
                        geometry.edgeNames(),
                        geometry.dimension() == 2 ? "edge" : "face",
                        geometry,
                        along),
                radius);
    }

    private Output.Layer layer(Field field, Section section) {
        if (field.kind() == Field.Kind.SOLUTION && (section.has("ply") || section.has("surface"))) {
            throw section.node()
                    .error("'" + field.word()
                            + "' is that of the middle plane, the same in every ply; remove 'ply' and 'surface'");
        }
        if (field.kind() != Field.Kind.SOLUTION && field != Field.TSAI_HILL && !section.has("ply")) {
            throw section.node()
                    .error("a laminate's '" + field.word() + "' needs 'ply', from 1 at the bottom to " + plies);
        }
        return new Output.Layer(
                section.find("ply").map(ply -> (int) ply.whole(scope, 1, plies)).orElse(0),
                section.read("surface", surface -> surface.keyword(Output.Surface.class)));
    }

    private List<String> cracks() {
        return geometry instanceof Geometry.Drawn drawn
                ? drawn.cracks().stream().map(Geometry.Crack::name).toList()
                : List.of();
    }

    private Output.Extent extent(Node node) {
        Set<String> names = new LinkedHashSet<>(geometry.regionNames());
        names.addAll(geometry.edgeNames());
        if (!names.contains(node.text()) && Keyword.same(node.text(), "all")) {
            return new Output.Extent(null, false);
        }
        names.add("all");
        String name = Vocabulary.known(
                node.text(), names, geometry.dimension() == 2 ? "region or edge" : "region or face", geometry, node);
        if (geometry.regionNames().contains(name) && geometry.edgeNames().contains(name)) {
            throw node.error("'" + name + "' names both a region and an edge; give them different names");
        }
        return new Output.Extent(name, !geometry.regionNames().contains(name));
    }
}
