package dev.tailbound.worker.problem;

import dev.tailbound.common.sparse.ElementMatrices;
import dev.tailbound.common.structure.Field;
import dev.tailbound.common.structure.Output;
import dev.tailbound.common.structure.Physics;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.worker.element.ElementValues;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.physics.Kinematics;
import dev.tailbound.worker.physics.MaterialField;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The materials of a structure at one point of the variables, on one mesh. */
public sealed interface Body permits Continuum, Laminate {
    /** Evaluates a field of a solution at the point of a cursor. Not thread-safe. */
    interface Probe {
        double at(ElementValues element, double[] solution);
    }

    /** The stiffness matrix, with a coefficient of convection on each facet. */
    ElementMatrices stiffness(FunctionSpace space, double[] film);

    /** The probe of a field that is a stress or a function of one. */
    Probe stress(Field field, Output.Layer layer);

    /** The constitutive laws that error bounds rest on; empty for a body that has no bounds. */
    Optional<MaterialField> material(double[] film);

    /** For a body that has no bounds, an error indicator for each cell; else empty. */
    default Optional<double[]> heuristicIndicators(FunctionSpace space, Supplier<double[]> solved) {
        return Optional.empty();
    }

    /** The fields that are exported at nodes alone. */
    List<Field> nodeFields();

    /** The fields that are exported at centroids too. The first is the one that a picture shows. */
    List<Field> cellFields();

    default Probe probe(Field field, Output.Layer layer) {
        return field.kind() == Field.Kind.SOLUTION
                ? (element, solution) -> element.interpolate(element.shape, solution, field.component())
                : stress(field, layer);
    }

    static Kinematics kinematics(StructureSpec spec) {
        if (spec.physics() instanceof Physics.Plate) {
            return Kinematics.PLATE;
        }
        boolean solid = spec.geometry().dimension() == 3;
        if (spec.physics() instanceof Physics.Heat) {
            return solid ? Kinematics.SOLID_HEAT : Kinematics.PLANE_HEAT;
        }
        return solid ? Kinematics.SOLID_ELASTICITY : Kinematics.PLANE_ELASTICITY;
    }

    static Body of(StructureSpec spec, Realisation values, Mesh mesh) {
        return spec.physics() instanceof Physics.Plate plate
                ? Laminate.of(plate, spec.fields(), values, mesh)
                : Continuum.of(spec, values, mesh);
    }
}
