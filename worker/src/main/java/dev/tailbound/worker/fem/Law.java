package dev.tailbound.worker.fem;

/**
 * An isotropic linear material. Stresses are (xx, yy, xy), with the engineering shear strain; in conduction they are the
 * two components of k ∇T.
 *
 * @param stiffness row by row
 * @param compliance its inverse
 * @param lateral σ_zz over σ_xx + σ_yy
 */
public record Law(int components, double[] stiffness, double[] compliance, double lateral) {
    public static Law elastic(double young, double poisson, boolean planeStrain) {
        double e = planeStrain ? young / (1 - poisson * poisson) : young;
        double nu = planeStrain ? poisson / (1 - poisson) : poisson;
        double shear = young / (2 * (1 + poisson));
        double direct = e / (1 - nu * nu);
        return new Law(
                2,
                new double[] {direct, nu * direct, 0, nu * direct, direct, 0, 0, 0, shear},
                new double[] {1 / e, -nu / e, 0, -nu / e, 1 / e, 0, 0, 0, 1 / shear},
                planeStrain ? poisson : 0);
    }

    public static Law conductor(double conductivity) {
        return new Law(
                1,
                new double[] {conductivity, 0, 0, conductivity},
                new double[] {1 / conductivity, 0, 0, 1 / conductivity},
                0);
    }

    /** Where the stress of component i on a face across axis j is kept, in a law of so many components. */
    public static int slot(int components, int i, int j) {
        return components == 1 || i == j ? j : 2;
    }

    /** The number of stresses. */
    public int size() {
        return components + 1;
    }

    /** The shear modulus, or the conductivity. */
    public double modulus() {
        return stiffness[stiffness.length - 1];
    }

    /** Kolosov's constant κ of an elastic law. */
    public double kolosov() {
        return (stiffness[0] + modulus()) / (stiffness[0] - modulus());
    }

    public void stress(double[] strain, double[] stress) {
        int size = size();
        for (int a = 0; a < size; a++) {
            double sum = 0;
            for (int b = 0; b < size; b++) {
                sum += stiffness[a * size + b] * strain[b];
            }
            stress[a] = sum;
        }
    }

    /** The sum of σ : H⁻¹ : τ over the stresses that the first {@code length} entries of two arrays hold in turn. */
    public double product(double[] sigma, double[] tau, int length) {
        double first = 0;
        double second = 0;
        double third = 0;
        if (components == 1) {
            for (int k = 0; k < length; k++) {
                first += sigma[k] * tau[k];
            }
            return compliance[0] * first;
        }
        for (int k = 0; k < length; k += 3) {
            first += sigma[k] * tau[k] + sigma[k + 1] * tau[k + 1];
            second += sigma[k] * tau[k + 1] + sigma[k + 1] * tau[k];
            third += sigma[k + 2] * tau[k + 2];
        }
        return compliance[0] * first + compliance[1] * second + compliance[8] * third;
    }

    /** The von Mises stress, where σ_zz is {@code lateral} times σ_xx + σ_yy. */
    public static double vonMises(double[] stress, double lateral) {
        double zz = lateral * (stress[0] + stress[1]);
        double a = stress[0] - stress[1];
        double b = stress[1] - zz;
        double c = zz - stress[0];
        return Math.sqrt(0.5 * (a * a + b * b + c * c) + 3 * stress[2] * stress[2]);
    }
}
