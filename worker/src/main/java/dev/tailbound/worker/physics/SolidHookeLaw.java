package dev.tailbound.worker.physics;

import java.util.List;

/** Isotropic elasticity in three dimensions. */
public record SolidHookeLaw(double[] stiffness, double[] compliance) implements ConstitutiveLaw {
    public static SolidHookeLaw of(double young, double poisson) {
        double shear = young / (2 * (1 + poisson));
        double lambda = 2 * shear * poisson / (1 - 2 * poisson);
        return new SolidHookeLaw(
                matrix(lambda + 2 * shear, lambda, shear), matrix(1 / young, -poisson / young, 1 / shear));
    }

    private static double[] matrix(double direct, double crossed, double shear) {
        double[] matrix = new double[36];
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                int row = 6 * Kinematics.SOLID_ELASTICITY.slot(i, i);
                matrix[row + Kinematics.SOLID_ELASTICITY.slot(j, j)] = i == j ? direct : crossed;
                matrix[7 * Kinematics.SOLID_ELASTICITY.slot(i, j)] = i == j ? direct : shear;
            }
        }
        return matrix;
    }

    @Override
    public Kinematics kinematics() {
        return Kinematics.SOLID_ELASTICITY;
    }

    @Override
    public double product(double[] sigma, double[] tau, int length) {
        double direct = 0;
        double traces = 0;
        double shear = 0;
        for (int k = 0; k < length; k += 6) {
            direct += sigma[k] * tau[k] + sigma[k + 1] * tau[k + 1] + sigma[k + 3] * tau[k + 3];
            traces += (sigma[k] + sigma[k + 1] + sigma[k + 3]) * (tau[k] + tau[k + 1] + tau[k + 3]);
            shear += sigma[k + 2] * tau[k + 2] + sigma[k + 4] * tau[k + 4] + sigma[k + 5] * tau[k + 5];
        }
        return (compliance[0] - compliance[1]) * direct + compliance[1] * traces + compliance[35] * shear;
    }

    @Override
    public void addStiffness(double weight, double[][] gradient, double[] matrix) {
        double lambda = weight * stiffness[1];
        double mu = weight * modulus();
        double[] dx = gradient[0];
        double[] dy = gradient[1];
        double[] dz = gradient[2];
        int n = dx.length;
        for (int a = 0; a < n; a++) {
            for (int i = 0; i < 3; i++) {
                double[] along = gradient[i];
                double own = lambda * along[a];
                double x = mu * dx[a];
                double y = mu * dy[a];
                double z = mu * dz[a];
                for (int b = 0, at = 3 * n * (3 * a + i); b < n; b++, at += 3) {
                    matrix[at] += own * dx[b] + x * along[b];
                    matrix[at + 1] += own * dy[b] + y * along[b];
                    matrix[at + 2] += own * dz[b] + z * along[b];
                    matrix[at + i] += x * dx[b] + y * dy[b] + z * dz[b];
                }
            }
        }
    }

    @Override
    public List<ConstitutiveLaw> unitLaws() {
        return List.of(
                new SolidHookeLaw(matrix(1, 1, 0), new double[0]), new SolidHookeLaw(matrix(2, 0, 1), new double[0]));
    }

    @Override
    public double[] moduli() {
        return new double[] {stiffness[1], modulus()};
    }
}
