package dev.tailbound.worker.bounds.equilibrium.solid;

import dev.tailbound.worker.element.LagrangeElement;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.linalg.EnergyBasis;
import dev.tailbound.worker.linalg.LinearConstraints;
import dev.tailbound.worker.physics.Kinematics;
import dev.tailbound.worker.simplex.Simplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The changes of the forces on one face that the loads and supports allow. They act on its first cell, and against its
 * second.
 *
 * @param modes as many as the face has forces, or none if nothing may change. The first carry each unit wrench about the
 *     face's centroid, in the order of {@link Kinematics#modes}, at the least energy. The rest have no resultant and no
 *     moment, and are orthonormal in energy or else zero
 * @param forbidden the combinations of a wrench that must vanish, as on a roller
 */
record FaceModes(double[][] modes, List<double[]> forbidden) {
    static final FaceModes FIXED = new FaceModes(new double[0][], List.of());

    private static final LagrangeElement HATS = LagrangeElement.of(Simplex.TRIANGLE, 1);

    /**
     * Finds the modes.
     *
     * @param vertices from the face's centroid, in the wrenches' unit of length
     * @param free has a bit for each component whose traction may change
     * @param energy the matrix of the energy in the face's forces
     */
    static FaceModes of(Kinematics kinematics, Vector3[] vertices, int free, double[] energy) {
        int components = kinematics.components();
        int wrenches = kinematics.modeCount();
        int linear = 3 * components;
        int count = AlfeldElement.FACE * components;
        LinearConstraints conditions = new LinearConstraints(linear);
        double[][] rows = new double[wrenches][linear + wrenches];
        for (int k = 0; k < linear; k++) {
            for (int vertex = 0; vertex < 3; vertex++) {
                double[] motions = kinematics.modes(k % components, vertices[vertex]);
                for (int w = 0; w < wrenches; w++) {
                    rows[w][k] += HATS.coefficients(vertex)[k / components] * motions[w];
                }
            }
            if ((free >> k % components & 1) == 0) {
                conditions.add(unit(k, linear + wrenches));
            }
        }
        List<double[]> forbidden = new ArrayList<>();
        for (int w = 0; w < wrenches; w++) {
            rows[w][linear + w] = 1;
            if (!conditions.tryAdd(rows[w])) {
                forbidden.add(Arrays.copyOfRange(rows[w], linear, linear + wrenches));
            }
        }
        EnergyBasis balanced = new EnergyBasis(energy);
        IntStream.range(linear, count)
                .filter(k -> (free >> k % components & 1) != 0)
                .forEach(k -> balanced.add(unit(k, count)));
        for (double[] mode : conditions.nullSpace()) {
            balanced.add(Arrays.copyOf(mode, count));
        }
        double[][] modes = new double[count][];
        for (int w = 0; w < wrenches; w++) {
            modes[w] = Arrays.copyOf(conditions.solution(w), count);
            balanced.reduce(modes[w]);
        }
        for (int k = 0; k < count - wrenches; k++) {
            modes[wrenches + k] =
                    k < balanced.vectors().size() ? balanced.vectors().get(k) : new double[count];
        }
        return new FaceModes(modes, forbidden);
    }

    private static double[] unit(int k, int length) {
        double[] unit = new double[length];
        unit[k] = 1;
        return unit;
    }
}
