package dev.tailbound.worker.physics;

import java.util.List;

/** Isotropic elasticity in plane stress or plane strain. */
public record PlaneHookeLaw(double[] stiffness, double[] compliance, double lateral) implements ConstitutiveLaw {
    public static PlaneHookeLaw of(double young, double poisson, boolean planeStrain) {
        double e = planeStrain ? young / (1 - poisson * poisson) : young;
        double nu = planeStrain ? poisson / (1 - poisson) : poisson;
        double shear = young / (2 * (1 + poisson));
        double direct = e / (1 - nu * nu);
        return new PlaneHookeLaw(
                new double[] {direct, nu * direct, 0, nu * direct, direct, 0, 0, 0, shear},
                new double[] {1 / e, -nu / e, 0, -nu / e, 1 / e, 0, 0, 0, 1 / shear},
                planeStrain ? poisson : 0);
    }

    /** Kolosov's constant κ of a plane elastic law. */
    public static double kolosov(ConstitutiveLaw law) {
        return (law.stiffness()[0] + law.modulus()) / (law.stiffness()[0] - law.modulus());
    }

    @Override
    public Kinematics kinematics() {
        return Kinematics.PLANE_ELASTICITY;
    }

    @Override
    public double product(double[] sigma, double[] tau, int length) {
        double direct = 0;
        double crossed = 0;
        double shear = 0;
        for (int k = 0; k < length; k += 3) {
            direct += sigma[k] * tau[k] + sigma[k + 1] * tau[k + 1];
            crossed += sigma[k] * tau[k + 1] + sigma[k + 1] * tau[k];
            shear += sigma[k + 2] * tau[k + 2];
        }
        return compliance[0] * direct + compliance[1] * crossed + compliance[8] * shear;
    }

    @Override
    public void addStiffness(double weight, double[][] gradient, double[] matrix) {
        double[] h = stiffness;
        double[] dx = gradient[0];
        double[] dy = gradient[1];
        int n = dx.length;
        for (int a = 0; a < n; a++) {
            double x = weight * dx[a];
            double y = weight * dy[a];
            for (int b = 0, at = 4 * a * n; b < n; b++, at += 2) {
                double xx = x * dx[b];
                double xy = x * dy[b];
                double yx = y * dx[b];
                double yy = y * dy[b];
                matrix[at] += h[0] * xx + h[8] * yy;
                matrix[at + 1] += h[1] * xy + h[8] * yx;
                matrix[at + 2 * n] += h[1] * yx + h[8] * xy;
                matrix[at + 2 * n + 1] += h[0] * yy + h[8] * xx;
            }
        }
    }

    @Override
    public List<ConstitutiveLaw> unitLaws() {
        return List.of(
                new PlaneHookeLaw(new double[] {1, 1, 0, 1, 1, 0, 0, 0, 0}, new double[0], 0),
                new PlaneHookeLaw(new double[] {2, 0, 0, 0, 2, 0, 0, 0, 1}, new double[0], 0));
    }

    @Override
    public double[] moduli() {
        return new double[] {stiffness[1], modulus()};
    }
}
