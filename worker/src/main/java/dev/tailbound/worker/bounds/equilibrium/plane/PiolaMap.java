package dev.tailbound.worker.bounds.equilibrium.plane;

import dev.tailbound.worker.mesh.plane.TriangleMesh;
import java.util.Arrays;

/**
 * A cursor for the map from the reference triangle that keeps equilibrium: σ = J σ_ref Jᵀ / det J for a stress, and q = J
 * q_ref / det J for a flux. Forces map by M, which is J or 1. Not thread-safe.
 */
final class PiolaMap {
    /** The stresses' map, row by row. */
    final double[] stress;

    private final double[] force;
    private final TriangleMesh mesh;
    private final int components;
    private final boolean thermal;
    private final int size;
    private final int width;
    /** The map G of the multipliers' forces mixes each with one partner: the same moment of the other component. */
    private final int[] partner;

    private final double[] own;
    private final double[] other;
    private double determinant;

    PiolaMap(TriangleMesh mesh, MacroElement element) {
        this.mesh = mesh;
        components = element.components;
        thermal = element.kinematics.isThermal();
        size = element.kinematics.stresses();
        width = element.degree + 1;
        stress = new double[size * size];
        force = new double[] {1, 0, 0, 1};
        partner = new int[element.multipliers()];
        Arrays.setAll(partner, m -> thermal ? m : m / width % 2 == 0 ? m + width : m - width);
        own = new double[partner.length];
        other = new double[partner.length];
    }

    void enter(int triangle) {
        int first = mesh.corner(3 * triangle);
        double a = mesh.x(mesh.corner(3 * triangle + 1)) - mesh.x(first);
        double b = mesh.x(mesh.corner(3 * triangle + 2)) - mesh.x(first);
        double c = mesh.y(mesh.corner(3 * triangle + 1)) - mesh.y(first);
        double d = mesh.y(mesh.corner(3 * triangle + 2)) - mesh.y(first);
        determinant = a * d - b * c;
        double[] linear = thermal ? stress : force;
        linear[0] = a;
        linear[1] = b;
        linear[2] = c;
        linear[3] = d;
        if (!thermal) {
            stress[0] = a * a;
            stress[1] = b * b;
            stress[2] = 2 * a * b;
            stress[3] = c * c;
            stress[4] = d * d;
            stress[5] = 2 * c * d;
            stress[6] = a * c;
            stress[7] = b * d;
            stress[8] = a * d + b * c;
        }
        double inverse = 1 / determinant;
        for (int k = 0; k < stress.length; k++) {
            stress[k] *= inverse;
        }
        for (int side = 3 * triangle, m = 0; side < 3 * triangle + 3; side++) {
            // An edge that runs against its side turns the sign of the odd polynomials.
            double turn = mesh.firstSide(mesh.edge(side)) == side ? 1 : -1;
            for (int i = 0; i < components; i++) {
                double sign = 1;
                for (int k = 0; k < width; k++, m++, sign *= turn) {
                    own[m] = sign * force[3 * i];
                    other[m] = sign * force[1 + i];
                }
            }
        }
    }

    /** The area of a third. */
    double third() {
        return determinant / 6;
    }

    /** Entry (i, j) of det J M⁻¹, which takes a source to the reference triangle. */
    double source(int i, int j) {
        return thermal ? determinant : i == j ? force[3 - 3 * i] : -force[2 * i + j];
    }

    /** Writes G times reference forces: those on the mesh edges' multipliers. */
    void forces(double[] reference, double[] target) {
        for (int m = 0; m < partner.length; m++) {
            target[m] = own[m] * reference[m] + other[m] * reference[partner[m]];
        }
    }

    /** Writes Gᵀ times the mesh edges' multipliers: the reference ones that do the same work. */
    void multipliers(double[] onEdges, double[] target) {
        for (int m = 0; m < partner.length; m++) {
            target[m] = own[m] * onEdges[m] + other[partner[m]] * onEdges[partner[m]];
        }
    }

    /** Writes G K Gᵀ row by row, where entry (i, j) of K is {@code packed[places[i][j]]}. */
    void stiffness(double[] packed, int[][] places, double[] target) {
        int count = partner.length;
        for (int i = 0; i < count; i++) {
            int[] row = places[i];
            int[] partnerRow = places[partner[i]];
            for (int j = 0; j <= i; j++) {
                double entry = own[i] * (own[j] * packed[row[j]] + other[j] * packed[row[partner[j]]])
                        + other[i] * (own[j] * packed[partnerRow[j]] + other[j] * packed[partnerRow[partner[j]]]);
                target[i * count + j] = entry;
                target[j * count + i] = entry;
            }
        }
    }

    /** Multiplies each stress of a field, in place, by a matrix given row by row. */
    void transform(double[] m, double[] field, int length) {
        for (int k = 0; k < length; k += size) {
            double a = field[k];
            double b = field[k + 1];
            if (size == 2) {
                field[k] = m[0] * a + m[1] * b;
                field[k + 1] = m[2] * a + m[3] * b;
            } else {
                double c = field[k + 2];
                field[k] = m[0] * a + m[1] * b + m[2] * c;
                field[k + 1] = m[3] * a + m[4] * b + m[5] * c;
                field[k + 2] = m[6] * a + m[7] * b + m[8] * c;
            }
        }
    }

    /** Writes (a third's area) Pᵀ S, which takes a stress to the reference strain that does the same work. */
    void pullBack(double[] compliance, double[] target) {
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < size; b++) {
                double sum = 0;
                for (int k = 0; k < size; k++) {
                    sum += stress[k * size + a] * compliance[k * size + b];
                }
                target[a * size + b] = third() * sum;
            }
        }
    }
}
