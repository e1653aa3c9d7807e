package dev.tailbound.worker.problem;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.sparse.ElementMatrices;
import dev.tailbound.common.structure.Field;
import dev.tailbound.common.structure.Output;
import dev.tailbound.common.structure.Physics;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.assembly.StiffnessMatrix;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.physics.ConstitutiveLaw;
import dev.tailbound.worker.physics.FourierLaw;
import dev.tailbound.worker.physics.Heating;
import dev.tailbound.worker.physics.Kinematics;
import dev.tailbound.worker.physics.MaterialField;
import dev.tailbound.worker.physics.PlaneHookeLaw;
import dev.tailbound.worker.physics.SolidHookeLaw;
import dev.tailbound.worker.physics.SpatialFunction;
import dev.tailbound.worker.physics.StressTensor;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An elastic or a conducting body.
 *
 * @param laws one for each zone of the mesh
 */
public record Continuum(
        Mesh mesh,
        Kinematics kinematics,
        List<ConstitutiveLaw> laws,
        @Nullable Heating heating) implements Body {
    static Continuum of(StructureSpec spec, Realisation values, Mesh mesh) {
        return new Continuum(
                mesh,
                Body.kinematics(spec),
                mesh.zones().stream()
                        .map(regions -> law(spec, spec.physics().material(regions), values.in(regions, spec.fields())))
                        .toList(),
                heating(spec, values));
    }

    /** The thermal strain of a structure, or null if it has none. */
    static @Nullable Heating heating(StructureSpec spec, Realisation values) {
        if (!(spec.physics() instanceof Physics.Elasticity elastic) || elastic.heating() == null) {
            return null;
        }
        return new Heating(values.function(elastic.heating(), spec, false), regions -> {
            Physics.Material material = elastic.material(regions);
            Realisation local = values.in(regions, spec.fields());
            return Heating.Expansion.of(
                    law(spec, material, local),
                    local.of(material.constants().get(0)),
                    local.of(material.constants().get(2)),
                    elastic.planeStrain());
        });
    }

    /** The law of one of a structure's materials. */
    public static ConstitutiveLaw law(StructureSpec spec, Physics.Material material, Realisation values) {
        return spec.physics() instanceof Physics.Elasticity elastic
                ? elastic(material, Body.kinematics(spec), elastic.planeStrain(), values)
                : FourierLaw.of(
                        Body.kinematics(spec),
                        values.positive(material.constants().get(0), "the conductivity"));
    }

    /** The law of an elastic material, whose constants must be possible. */
    public static ConstitutiveLaw elastic(
            Physics.Material material, Kinematics kinematics, boolean planeStrain, Realisation values) {
        double young = values.positive(material.constants().get(0), "Young's modulus");
        Formula formula = material.constants().get(1);
        double poisson = values.of(formula);
        boolean solid = kinematics == Kinematics.SOLID_ELASTICITY;
        if (poisson <= -1 || poisson > 0.5 || ((planeStrain || solid) && poisson == 0.5)) {
            throw new InvalidInputException(
                    formula.where(),
                    "Poisson's ratio must be above -1 and " + (planeStrain || solid ? "below" : "at most")
                            + " 0.5, not " + poisson);
        }
        return solid ? SolidHookeLaw.of(young, poisson) : PlaneHookeLaw.of(young, poisson, planeStrain);
    }

    @Override
    public Optional<MaterialField> material(double[] film) {
        return Optional.of(new MaterialField(mesh, laws, film));
    }

    @Override
    public List<Field> nodeFields() {
        return kinematics.isThermal()
                ? List.of()
                : List.of(Field.UX, Field.UY, Field.UZ).subList(0, kinematics.components());
    }

    @Override
    public List<Field> cellFields() {
        return kinematics.isThermal()
                ? List.of(Field.TEMPERATURE)
                : List.of(
                                Field.VON_MISES,
                                Field.STRESS_XX,
                                Field.STRESS_YY,
                                Field.STRESS_XY,
                                Field.STRESS_ZZ,
                                Field.STRESS_XZ,
                                Field.STRESS_YZ)
                        .subList(0, 1 + kinematics.stresses());
    }

    @Override
    public ElementMatrices stiffness(FunctionSpace space, double[] film) {
        return new StiffnessMatrix(space, new MaterialField(mesh, laws, film));
    }

    @Override
    public Probe stress(Field field, Output.Layer layer) {
        double[] strain = new double[kinematics.stresses()];
        double[] stress = new double[strain.length];
        List<Heating.Expansion> expansions = heating == null ? List.of() : heating.zones(mesh);
        List<SpatialFunction> rises = heating == null
                ? List.of()
                : mesh.zones().stream().map(heating.rise()::in).toList();
        return (element, solution) -> {
            ConstitutiveLaw law = laws.get(mesh.zone(element.cell()));
            element.strain(solution, strain);
            law.stress(strain, stress);
            double[] tensor = StressTensor.of(stress, law.lateral());
            if (heating != null) {
                Vectors.addTo(
                        tensor,
                        rises.get(mesh.zone(element.cell())).at(element.position()),
                        expansions.get(mesh.zone(element.cell())).tensor());
            }
            return StressTensor.value(field, tensor);
        };
    }
}
