package dev.tailbound.worker.physics;

import dev.tailbound.common.structure.Field;
import dev.tailbound.common.surface.Vectors;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Functions of a whole stress tensor, whose six components are in the order of {@link Kinematics}. */
public final class StressTensor {
    private StressTensor() {}

    /** The tensor of the six stresses of a solid, or of the three of a plane body whose σ_zz is {@code lateral} times σ_xx + σ_yy. */
    public static double[] of(double[] stress, double lateral) {
        return stress.length == 6
                ? stress
                : new double[] {stress[0], stress[1], stress[2], lateral * (stress[0] + stress[1]), 0, 0};
    }

    /** A stress component or criterion of a tensor. */
    public static double value(Field field, double[] tensor) {
        return field == Field.VON_MISES
                ? vonMises(tensor)
                : field.kind() == Field.Kind.STRESS
                        ? tensor[field.component()]
                        : Vectors.dot(gradient(field, tensor), tensor);
    }

    /**
     * The coefficients n of a linear function that equals the field at this tensor. At every other tensor n · σ is at most
     * the field, since that is convex and grows in proportion; for the least principal stress, which is concave, at least.
     */
    public static double[] gradient(Field field, double[] s) {
        double[] n = new double[6];
        if (field.kind() == Field.Kind.STRESS) {
            n[field.component()] = 1;
        } else if (field == Field.VON_MISES) {
            double size = vonMises(s);
            return size > 0
                    ? Vectors.scaled(
                            new double[] {
                                (s[0] - s[1]) + (s[0] - s[3]),
                                (s[1] - s[0]) + (s[1] - s[3]),
                                6 * s[2],
                                (s[3] - s[0]) + (s[3] - s[1]),
                                6 * s[4],
                                6 * s[5]
                            },
                            0.5 / size)
                    : new double[] {1, -0.5, 0, -0.5, 0, 0};
        } else {
            double[][] axes = principalAxes(s);
            addSquare(n, field == Field.PRINCIPAL_MIN ? 0 : 1, axes[2]);
            addSquare(n, field == Field.PRINCIPAL_MAX ? 0 : field == Field.TRESCA ? -1 : 1, axes[0]);
        }
        return n;
    }

    private static void addSquare(double[] n, double factor, double[] axis) {
        for (int k = 0; k < 9; k++) {
            n[Kinematics.SOLID_ELASTICITY.slot(k / 3, k % 3)] += factor * axis[k / 3] * axis[k % 3];
        }
    }

    /** The unit eigenvectors, from that of the least principal stress up, by Jacobi's rotations. */
    private static double[][] principalAxes(double[] s) {
        double[][] a = {{s[0], s[2], s[4]}, {s[2], s[1], s[5]}, {s[4], s[5], s[3]}};
        double[][] axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        for (int turn = 0; turn < 24; turn++) {
            int p = turn % 3;
            int q = (p + 1) % 3;
            int r = (p + 2) % 3;
            if (Math.abs(a[p][q]) > 1e-17 * (Math.abs(a[p][p]) + Math.abs(a[q][q]))) {
                double cotangent = (a[q][q] - a[p][p]) / (2 * a[p][q]);
                double tan = Math.copySign(1, cotangent) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
                double cos = 1 / Math.sqrt(1 + tan * tan);
                a[p][p] -= tan * a[p][q];
                a[q][q] += tan * a[p][q];
                double first = cos * (a[r][p] - tan * a[r][q]);
                double second = cos * (a[r][q] + tan * a[r][p]);
                a[p][q] = 0;
                a[q][p] = 0;
                a[r][p] = first;
                a[p][r] = first;
                a[r][q] = second;
                a[q][r] = second;
                for (int k = 0; k < 3; k++) {
                    double old = axes[p][k];
                    axes[p][k] = cos * (old - tan * axes[q][k]);
                    axes[q][k] = cos * (axes[q][k] + tan * old);
                }
            }
        }
        return IntStream.range(0, 3)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> a[k][k]))
                .map(k -> axes[k])
                .toArray(double[][]::new);
    }

    public static double vonMises(double[] s) {
        double a = s[0] - s[1];
        double b = s[1] - s[3];
        double c = s[3] - s[0];
        return Math.sqrt(0.5 * (a * a + b * b + c * c) + 3 * s[2] * s[2] + 3 * (s[4] * s[4] + s[5] * s[5]));
    }
}
