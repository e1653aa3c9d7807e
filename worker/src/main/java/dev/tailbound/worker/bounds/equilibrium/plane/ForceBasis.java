package dev.tailbound.worker.bounds.equilibrium.plane;

import dev.tailbound.common.kernel.Rows;
import dev.tailbound.common.sparse.FrontKernel;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.linalg.LinearConstraints;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * The macro-element's modes, described by the forces that they exert. Those are the work D of their tractions on each
 * multiplier, and then the amounts of the few combinations that have no traction. So D has full column rank and a left
 * inverse X, and a stress follows from its forces q, as X q, with no solve. Immutable.
 */
final class ForceBasis {
    final int modes;
    final int forces;

    /** The leading columns of the front [F Dᵀ; D 0]: the part for each pair of stresses in F, and last D. */
    final Rows front;

    /** For each force, the field of its column of X. */
    final Rows fields;

    /** The transpose of {@link #fields}. */
    final Rows moments;

    /**
     * Derives the basis.
     *
     * @param shapes the modes' fields
     * @param work each mode's work on each multiplier
     * @param size the number of stresses
     */
    ForceBasis(double[][] shapes, double[][] work, int size) {
        modes = shapes.length;
        double[][] exerted = withFreeModes(work);
        forces = exerted[0].length;
        front = new Rows(frontParts(shapes, exerted, size));
        LinearConstraints inverse = new LinearConstraints(forces);
        for (int j = 0; j < modes; j++) {
            double[] row = Arrays.copyOf(exerted[j], forces + modes);
            row[forces + j] = 1;
            inverse.add(row);
        }
        double[][] units = new double[forces][shapes[0].length];
        for (int j = 0; j < modes; j++) {
            double[] shares = inverse.solution(j);
            for (int m = 0; m < forces; m++) {
                Vectors.addTo(units[m], shares[m], shapes[j]);
            }
        }
        fields = new Rows(units);
        moments = new Rows(transposed(units));
    }

    private static double[][] withFreeModes(double[][] work) {
        double[][] rows = transposed(work);
        LinearConstraints unloaded = new LinearConstraints(work.length);
        Stream.of(rows).map(double[]::clone).forEach(unloaded::add);
        return transposed(
                Stream.concat(Stream.of(rows), Stream.of(unloaded.nullSpace())).toArray(double[][]::new));
    }

    private double[][] frontParts(double[][] shapes, double[][] exerted, int size) {
        int stride = FrontKernel.stride(modes + forces);
        double[][] parts = new double[size * (size + 1) / 2 + 1][modes * stride];
        for (int j = 0; j < modes; j++) {
            for (int a = 0, pair = 0; a < size; a++) {
                for (int b = a; b < size; b++, pair++) {
                    for (int i = j; i < modes; i++) {
                        parts[pair][j * stride + i] = product(shapes[i], shapes[j], a, b, size);
                    }
                }
            }
            System.arraycopy(exerted[j], 0, parts[parts.length - 1], j * stride + modes, forces);
        }
        return parts;
    }

    /** The mean product of two fields in the stresses a and b, both ways round if those differ. */
    private static double product(double[] one, double[] other, int a, int b, int size) {
        double sum = 0;
        for (int c = 0; c < one.length; c += size) {
            sum += one[c + a] * other[c + b] + (a == b ? 0 : one[c + b] * other[c + a]);
        }
        return sum;
    }

    private static double[][] transposed(double[][] rows) {
        return MatrixUtils.createRealMatrix(rows).transpose().getData();
    }
}
