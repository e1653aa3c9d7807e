package dev.tailbound.worker.physics;

/** Functions of a whole stress tensor, whose six components are in the order of {@link Kinematics}. */
public final class StressTensor {
    private StressTensor() {}

    /** The tensor of the six stresses of a solid, or of the three of a plane body whose σ_zz is {@code lateral} times σ_xx + σ_yy. */
    public static double[] of(double[] stress, double lateral) {
        return stress.length == 6
                ? stress
                : new double[] {stress[0], stress[1], stress[2], lateral * (stress[0] + stress[1]), 0, 0};
    }

    public static double vonMises(double[] s) {
        double a = s[0] - s[1];
        double b = s[1] - s[3];
        double c = s[3] - s[0];
        return Math.sqrt(0.5 * (a * a + b * b + c * c) + 3 * s[2] * s[2] + 3 * (s[4] * s[4] + s[5] * s[5]));
    }
}
