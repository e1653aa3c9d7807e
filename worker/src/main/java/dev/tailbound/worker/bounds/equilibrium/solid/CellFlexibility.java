package dev.tailbound.worker.bounds.equilibrium.solid;

import dev.tailbound.common.sparse.FrontKernel;
import dev.tailbound.common.sparse.PanelKernel;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.linalg.Matrix3;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.mesh.solid.TetrahedronMesh;
import dev.tailbound.worker.physics.Kinematics;
import dev.tailbound.worker.physics.MaterialField;
import java.util.Arrays;

/**
 * Each tetrahedron's complementary energy as a function of the forces on its faces, with its bubbles condensed. Stresses
 * map from the {@link AlfeldElement} by σ = J σ_ref Jᵀ / |det J| and forces by J; fluxes map by J / |det J|, and their
 * totals stay. A cursor, and not thread-safe.
 */
final class CellFlexibility {
    private static final PanelKernel KERNEL = PanelKernel.BEST;

    private final TetrahedronMesh mesh;
    private final MaterialField material;
    private final AlfeldElement element;
    private final int size;

    /** For each cell, the columns of the Cholesky factor of its bubbles' energy, each from its diagonal down. */
    private final double[][] bubbleFactors;

    private final double[] jacobian = new double[9];
    private final double[] inverse = new double[9];
    private final double[] inverseTransposed = new double[9];

    /** The stresses' map P, and (a part's volume) Pᵀ H⁻¹, which takes a stress to the reference strain of the same work. */
    private final double[] piola;

    private final double[] pullBack;
    private final double[] front;
    private final double[] amounts;
    private final double[] reference;
    private int cell = Mesh.NONE;

    CellFlexibility(TetrahedronMesh mesh, MaterialField material, AlfeldElement element) {
        this.mesh = mesh;
        this.material = material;
        this.element = element;
        size = element.size;
        bubbleFactors = new double[mesh.cells()][];
        piola = new double[size * size];
        pullBack = new double[size * size];
        int stride = PanelKernel.padded(element.bubbles + element.forces);
        front = new double[stride * stride];
        amounts = new double[PanelKernel.padded(element.loads + element.bubbles)];
        reference = new double[element.length];
    }

    void enter(int target) {
        if (target == cell) {
            return;
        }
        cell = target;
        for (int k = 0; k < 9; k++) {
            jacobian[k] =
                    mesh.coordinate(mesh.vertex(cell, k % 3 + 1), k / 3) - mesh.coordinate(mesh.vertex(cell, 0), k / 3);
        }
        double determinant = Math.abs(Matrix3.invert(jacobian, inverse));
        Arrays.setAll(inverseTransposed, k -> inverse[k % 3 * 3 + k / 3]);
        Kinematics kinematics = element.kinematics;
        Arrays.fill(piola, 0);
        for (int i = 0; i < element.components; i++) {
            for (int j = i; j < 3; j++) {
                for (int a = 0; a < element.components; a++) {
                    double force = (kinematics.isThermal() ? 1 : jacobian[3 * i + a]) / determinant;
                    for (int b = 0; b < 3; b++) {
                        piola[kinematics.slot(i, j) * size + kinematics.slot(a, b)] += force * jacobian[3 * j + b];
                    }
                }
            }
        }
        double[] compliance = material.law(cell).compliance();
        for (int k = 0; k < pullBack.length; k++) {
            double sum = 0;
            for (int s = 0; s < size; s++) {
                sum += piola[s * size + k / size] * compliance[s * size + k % size];
            }
            pullBack[k] = determinant / 24 * sum;
        }
    }

    /** Takes forces to the reference cell, in place. */
    void toReference(double[] forces, int from, int to) {
        mapForces(inverse, forces, from, to);
    }

    /** Takes derivatives by the reference forces to those by the true ones, in place. */
    void toDerivatives(double[] values, int from, int to) {
        mapForces(inverseTransposed, values, from, to);
    }

    private void mapForces(double[] matrix, double[] values, int from, int to) {
        if (!element.kinematics.isThermal()) {
            Matrix3.apply(matrix, values, from, to);
        }
    }

    /** The matrix of the energy in the reference forces, as its columns from the diagonal down. */
    double[] condense() {
        double[] weights = new double[size * (size + 1) / 2];
        for (int a = 0, pair = 0; a < size; a++) {
            for (int b = a; b < size; b++, pair++) {
                for (int s = 0; s < size; s++) {
                    weights[pair] += pullBack[a * size + s] * piola[s * size + b];
                }
            }
        }
        int order = element.bubbles + element.forces;
        int stride = FrontKernel.stride(order);
        int width = PanelKernel.WIDTH;
        for (int j = 0, at = 0; j < order; j++) {
            for (int top = j - j % width; top < stride; top += width, at += width * weights.length) {
                KERNEL.combine(weights, 0, weights.length, element.products, at, width, width, front, j * stride + top);
            }
        }
        Arrays.fill(front, order * stride, front.length, 0);
        if (FrontKernel.BEST.eliminate(front, order, element.bubbles) < element.bubbles) {
            throw new ArithmeticException("the tetrahedron at "
                    + mesh.centroid(cell).describe(3) + " is too thin for its flexibility to be inverted");
        }
        bubbleFactors[cell] = packed(0, element.bubbles, stride);
        return packed(element.bubbles, order, stride);
    }

    private double[] packed(int from, int to, int stride) {
        double[] packed = new double[(to - from) * (to - from + 1) / 2];
        for (int j = from, at = 0; j < to; at += to - j, j++) {
            System.arraycopy(front, j * stride + j, packed, at, to - j);
        }
        return packed;
    }

    /** Subtracts a field from the stress that balances a load and is nearest to it in energy, in place. */
    void difference(double[] load, double[] field) {
        System.arraycopy(load, 0, amounts, 0, element.loads);
        toReference(amounts, 0, element.loads);
        int length = element.length;
        KERNEL.combine(
                amounts, 0, element.loads, element.fields, element.bubbles * length, length, length, reference, 0);
        transform(piola, reference, -1, field);
        transform(pullBack, field, 0, reference);
        int width = PanelKernel.padded(element.bubbles);
        KERNEL.combine(reference, 0, length, element.bubbleMoments, 0, width, width, amounts, 0);
        double[] factor = bubbleFactors[cell];
        int n = element.bubbles;
        int at = 0;
        for (int j = 0; j < n; at += n - j, j++) {
            amounts[j] /= factor[at];
            for (int i = j + 1; i < n; i++) {
                amounts[i] -= factor[at + i - j] * amounts[j];
            }
        }
        for (int j = n - 1; j >= 0; j--) {
            at -= n - j;
            double sum = -amounts[j];
            for (int i = j + 1; i < n; i++) {
                sum -= factor[at + i - j] * amounts[i];
            }
            amounts[j] = sum / factor[at];
        }
        KERNEL.combine(amounts, 0, n, element.fields, 0, length, length, reference, 0);
        transform(piola, reference, 1, field);
    }

    /** Writes half the derivative of the energy of a {@link #difference} by the faces' forces. */
    void gradient(double[] difference, double[] target) {
        transform(pullBack, difference, 0, reference);
        KERNEL.combine(
                reference, 0, element.length, element.liftingMoments, 0, element.forces, element.forces, target, 0);
        toDerivatives(target, 0, element.forces);
    }

    /** The moments of the source that the lifting adds to a load to balance it, which are round-off. */
    double[] defect(double[] load) {
        double[] own = load.clone();
        toReference(own, 0, own.length);
        double[] added = new double[element.defect.length];
        Arrays.setAll(added, k -> Vectors.dot(element.defect[k], own));
        mapForces(jacobian, added, 0, added.length);
        return added;
    }

    /** Sets each stress of {@code out} to {@code kept} times itself, plus a matrix times that of {@code in}. */
    private void transform(double[] m, double[] in, double kept, double[] out) {
        for (int a = 0; a < size; a++) {
            int row = a * size;
            if (size == 3) {
                for (int k = 0; k < in.length; k += 3) {
                    out[k + a] = kept * out[k + a] + m[row] * in[k] + m[row + 1] * in[k + 1] + m[row + 2] * in[k + 2];
                }
            } else {
                for (int k = 0; k < in.length; k += 6) {
                    out[k + a] = kept * out[k + a]
                            + (m[row] * in[k] + m[row + 1] * in[k + 1] + m[row + 2] * in[k + 2])
                            + (m[row + 3] * in[k + 3] + m[row + 4] * in[k + 4] + m[row + 5] * in[k + 5]);
                }
            }
        }
    }
}
