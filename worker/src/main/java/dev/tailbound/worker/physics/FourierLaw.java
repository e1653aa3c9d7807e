package dev.tailbound.worker.physics;

import java.util.List;

/** Isotropic heat conduction. */
public record FourierLaw(Kinematics kinematics, double[] stiffness, double[] compliance) implements ConstitutiveLaw {
    public static FourierLaw of(Kinematics kinematics, double conductivity) {
        int size = kinematics.stresses();
        FourierLaw law = new FourierLaw(kinematics, new double[size * size], new double[size * size]);
        for (int k = 0; k < size * size; k += size + 1) {
            law.stiffness[k] = conductivity;
            law.compliance[k] = 1 / conductivity;
        }
        return law;
    }

    @Override
    public double product(double[] sigma, double[] tau, int length) {
        double sum = 0;
        for (int k = 0; k < length; k++) {
            sum += sigma[k] * tau[k];
        }
        return compliance[0] * sum;
    }

    @Override
    public void addStiffness(double weight, double[][] gradient, double[] matrix) {
        double factor = weight * modulus();
        double[] dx = gradient[0];
        double[] dy = gradient[1];
        double[] dz = gradient[2];
        int n = dx.length;
        for (int a = 0; a < n; a++) {
            double x = factor * dx[a];
            double y = factor * dy[a];
            double z = factor * dz[a];
            for (int b = 0; b < n; b++) {
                matrix[a * n + b] += x * dx[b] + y * dy[b] + z * dz[b];
            }
        }
    }

    @Override
    public List<ConstitutiveLaw> unitLaws() {
        return List.of(of(kinematics, 1));
    }

    @Override
    public double[] moduli() {
        return new double[] {modulus()};
    }
}
