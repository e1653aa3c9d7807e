package dev.tailbound.worker.structure;

import dev.tailbound.common.sparse.ElementMatrices;
import dev.tailbound.common.structure.Field;
import dev.tailbound.common.structure.Output;
import dev.tailbound.common.structure.Physics;
import dev.tailbound.worker.fem.Element;
import dev.tailbound.worker.fem.Kinematics;
import dev.tailbound.worker.fem.Space;
import dev.tailbound.worker.mesh.Mesh;

/** The materials of a structure at one point of the variables, on one mesh. */
public sealed interface Body permits Continuum, Laminate {
    /** A field of a solution where an element's cursor stands. Not thread-safe. */
    interface Probe {
        double at(Element element, double[] solution);
    }

    /** The stiffness matrix, with a coefficient of convection on each edge. */
    ElementMatrices stiffness(Space space, double[] film);

    /** The probe of a field that is a stress or a function of one. */
    Probe stress(Field field, Output.Layer layer);

    default Probe probe(Field field, Output.Layer layer) {
        return field.kind() == Field.Kind.SOLUTION
                ? (element, solution) -> element.interpolate(element.shape, solution, field.component())
                : stress(field, layer);
    }

    static Kinematics kinematics(Physics physics) {
        return physics instanceof Physics.Heat
                ? Kinematics.SCALAR
                : physics instanceof Physics.Plate ? Kinematics.PLATE : Kinematics.PLANE;
    }

    static Body of(Physics physics, Values values, Mesh mesh) {
        return physics instanceof Physics.Plate plate
                ? Laminate.of(plate, values, mesh)
                : Continuum.of(physics, values, mesh);
    }
}
