package dev.tailbound.worker.structure;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.sparse.ElementMatrices;
import dev.tailbound.common.structure.Field;
import dev.tailbound.common.structure.Output;
import dev.tailbound.common.structure.Physics;
import dev.tailbound.worker.fem.Law;
import dev.tailbound.worker.fem.Medium;
import dev.tailbound.worker.fem.Space;
import dev.tailbound.worker.fem.Stiffness;
import dev.tailbound.worker.mesh.Mesh;
import java.util.ArrayList;
import java.util.List;

/**
 * An elastic or a conducting body.
 *
 * @param laws one for each zone of the mesh
 */
public record Continuum(Mesh mesh, List<Law> laws) implements Body {
    static Continuum of(Physics physics, Values values, Mesh mesh) {
        List<Law> laws = new ArrayList<>();
        for (List<String> regions : mesh.zones()) {
            Physics.Material material = physics.material(regions);
            laws.add(
                    physics instanceof Physics.Elasticity elastic
                            ? elastic(material, elastic.planeStrain(), values)
                            : Law.conductor(values.positive(material.constants().get(0), "the conductivity")));
        }
        return new Continuum(mesh, laws);
    }

    /** The law of an elastic material, whose constants must be possible. */
    public static Law elastic(Physics.Material material, boolean planeStrain, Values values) {
        double young = values.positive(material.constants().get(0), "Young's modulus");
        Formula formula = material.constants().get(1);
        double poisson = values.of(formula);
        if (poisson <= -1 || poisson > 0.5 || (planeStrain && poisson == 0.5)) {
            throw new InvalidInputException(
                    formula.where(),
                    "Poisson's ratio must be above -1 and " + (planeStrain ? "below" : "at most") + " 0.5, not "
                            + poisson);
        }
        return Law.elastic(young, poisson, planeStrain);
    }

    Medium medium(double[] film) {
        return new Medium(mesh, laws, film);
    }

    @Override
    public ElementMatrices stiffness(Space space, double[] film) {
        return new Stiffness(space, medium(film));
    }

    @Override
    public Probe stress(Field field, Output.Layer layer) {
        double[] strain = new double[3];
        double[] stress = new double[3];
        return (element, solution) -> {
            Law law = laws.get(mesh.zone(element.triangle()));
            element.strain(solution, strain);
            law.stress(strain, stress);
            return field == Field.VON_MISES ? Law.vonMises(stress, law.lateral()) : stress[field.component()];
        };
    }
}
