package dev.tailbound.worker.physics;

import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.mesh.Mesh;
import java.util.List;
import java.util.function.Function;

/**
 * A rise in temperature, and what it does to each material.
 *
 * @param expansion of the material that lies in the given regions
 */
public record Heating(SpatialFunction rise, Function<List<String>, Expansion> expansion) {
    /**
     * What a unit rise does. Callers must not change its arrays.
     *
     * @param prestress H times the thermal strain, so that the true stress is H ε(u) less this
     * @param tensor the whole stress tensor of a body that cannot move
     * @param energy the squared energy norm of the prestress on a unit volume
     */
    public record Expansion(double[] prestress, double[] tensor, double energy) {
        /** In plane strain, the body that is held along z expands by (1 + ν) α in its plane, and has −E α in σ_zz. */
        public static Expansion of(ConstitutiveLaw law, double young, double coefficient, boolean planeStrain) {
            double[] strain = new double[law.size()];
            for (int i = 0; i < law.kinematics().dimension(); i++) {
                strain[law.kinematics().slot(i, i)] = (1 + law.lateral()) * coefficient;
            }
            double[] prestress = new double[strain.length];
            law.stress(strain, prestress);
            double[] tensor = StressTensor.of(Vectors.scaled(prestress, -1), law.lateral());
            tensor[3] -= planeStrain ? young * coefficient : 0;
            return new Expansion(prestress, tensor, Vectors.dot(prestress, strain));
        }
    }

    /** The expansion in each zone of a mesh. */
    public List<Expansion> zones(Mesh mesh) {
        return mesh.zones().stream().map(expansion).toList();
    }
}
