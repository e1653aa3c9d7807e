package dev.tailbound.driver.input.structure;

import dev.tailbound.common.fault.Spelling;
import dev.tailbound.common.structure.Field;
import dev.tailbound.common.structure.Geometry;
import dev.tailbound.driver.input.yaml.Node;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * The words that one type of model takes.
 *
 * @param unknowns the keys that impose each component of the solution, in order
 * @param loads the other keys of an edge
 */
record Vocabulary(List<String> unknowns, List<String> loads, List<Field> fields) {
    static final Vocabulary BOUNDARY_ELEMENTS = new Vocabulary(
            List.of("ux", "uy"),
            List.of("traction", "pressure"),
            List.of(
                    Field.UX,
                    Field.UY,
                    Field.STRESS_XX,
                    Field.STRESS_YY,
                    Field.STRESS_XY,
                    Field.VON_MISES,
                    Field.KI,
                    Field.KII));

    static final Vocabulary ELASTICITY = new Vocabulary(
            BOUNDARY_ELEMENTS.unknowns,
            BOUNDARY_ELEMENTS.loads,
            Stream.concat(
                            BOUNDARY_ELEMENTS.fields.stream(),
                            Stream.of(Field.STRESS_ZZ, Field.TRESCA, Field.PRINCIPAL_MAX, Field.PRINCIPAL_MIN))
                    .toList());
    static final Vocabulary SOLID = new Vocabulary(
            List.of("ux", "uy", "uz"),
            List.of("traction", "pressure"),
            List.of(
                    Field.UX,
                    Field.UY,
                    Field.UZ,
                    Field.STRESS_XX,
                    Field.STRESS_YY,
                    Field.STRESS_ZZ,
                    Field.STRESS_XY,
                    Field.STRESS_XZ,
                    Field.STRESS_YZ,
                    Field.VON_MISES,
                    Field.TRESCA,
                    Field.PRINCIPAL_MAX,
                    Field.PRINCIPAL_MIN));
    static final Vocabulary HEAT =
            new Vocabulary(List.of("temperature"), List.of("flux", "convection"), List.of(Field.TEMPERATURE));

    static final Vocabulary LAMINATE = new Vocabulary(
            List.of("ux", "uy", "uz", "rx", "ry"),
            List.of("traction", "pressure"),
            List.of(
                    Field.UX,
                    Field.UY,
                    Field.UZ,
                    Field.STRESS_XX,
                    Field.STRESS_YY,
                    Field.STRESS_XY,
                    Field.VON_MISES,
                    Field.TSAI_HILL));

    /** Refuses a name that is not one of the geometry's. */
    static String known(String name, Collection<String> names, String kind, Geometry geometry, Node node) {
        if (!names.contains(name)) {
            boolean bare = !(geometry instanceof Geometry.Drawn)
                    && geometry.edgeNames().isEmpty()
                    && geometry.regionNames().isEmpty();
            throw node.error("the geometry has no " + kind + " named '" + name + "'."
                    + (bare
                            ? " No element of the mesh is in a physical group. In format 2.2, 'Mesh.SaveAll' or"
                                    + " '-save_all' drops the groups: save the mesh without it, or with '-format msh41'."
                            : Spelling.advice(name, names)));
        }
        return name;
    }
}
