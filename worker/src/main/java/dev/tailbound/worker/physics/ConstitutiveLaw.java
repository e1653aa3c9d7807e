package dev.tailbound.worker.physics;

import java.util.List;

/** An isotropic linear material, σ = H ε, with stresses in the order of {@link Kinematics}. Callers must not change its arrays. */
public interface ConstitutiveLaw {
    Kinematics kinematics();

    /** H, row by row. */
    double[] stiffness();

    /** H⁻¹, row by row. */
    double[] compliance();

    /** The sum of σ : H⁻¹ : τ over the stresses that the first {@code length} entries of two arrays hold in turn. */
    double product(double[] sigma, double[] tau, int length);

    /**
     * Adds {@code weight} times ε(N_a) : H : ε(N_b) to an element's matrix.
     *
     * @param gradient for each axis, the derivatives of the shape functions N
     */
    void addStiffness(double weight, double[][] gradient, double[] matrix);

    /** Laws, not all invertible, whose stiffnesses times the {@link #moduli} add up to this one's. */
    List<ConstitutiveLaw> unitLaws();

    /** Lamé's two constants, or the conductivity. */
    double[] moduli();

    /** The least energy ε : H : ε of a strain tensor of unit norm. */
    default double coercivity() {
        double[] moduli = moduli();
        return kinematics().isThermal()
                ? moduli[0]
                : 2 * moduli[1] + kinematics().dimension() * Math.min(0, moduli[0]);
    }

    /** σ_zz over σ_xx + σ_yy, in a plane body. */
    default double lateral() {
        return 0;
    }

    /** The number of stresses. */
    default int size() {
        return kinematics().stresses();
    }

    /** The shear modulus, or the conductivity. */
    default double modulus() {
        return stiffness()[stiffness().length - 1];
    }

    default void stress(double[] strain, double[] stress) {
        int size = size();
        double[] stiffness = stiffness();
        for (int a = 0; a < size; a++) {
            double sum = 0;
            for (int b = 0; b < size; b++) {
                sum += stiffness[a * size + b] * strain[b];
            }
            stress[a] = sum;
        }
    }
}
