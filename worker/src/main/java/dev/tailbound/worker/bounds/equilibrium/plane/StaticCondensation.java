package dev.tailbound.worker.bounds.equilibrium.plane;

import dev.tailbound.common.kernel.Kernels;
import dev.tailbound.common.sparse.ElementMatrices;
import dev.tailbound.common.sparse.FrontKernel;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.assembly.LinearForm;
import dev.tailbound.worker.mesh.plane.TriangleMesh;
import dev.tailbound.worker.physics.MaterialField;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Eliminates each triangle's stress σ_S + σ_p + B β, where σ_p balances the source and B holds the macro-element's modes.
 * With the flexibility F, and D and X of {@link ForceBasis}, the least complementary energy has the forces
 *
 * <pre>q = D β = K (λ − γ),   K = D F⁻¹ Dᵀ,   γ = Xᵀ Bᵀ H⁻¹ (σ_S + σ_p)</pre>
 *
 * for the multipliers λ, all on the reference triangle. Not thread-safe.
 */
final class StaticCondensation implements ElementMatrices {
    private final MaterialField material;
    private final MacroElement element;
    private final ForceBasis basis;
    private final PiolaMap map;

    /** For each triangle the lower half of K, by columns, and where each entry stands in it. */
    private final double[][] stiffnesses;

    private final int[][] places;
    private final double[] front;
    private final double[] flexibility;
    private final double[] pulled;
    private final double[] amounts;
    private final double[] strain;
    private final double[] motion;
    private final double[] forces;
    private final double[] sum;

    StaticCondensation(TriangleMesh mesh, MaterialField material, MacroElement element) {
        this.material = material;
        this.element = element;
        basis = element.basis;
        map = new PiolaMap(mesh, element);
        stiffnesses = new double[material.mesh().cells()][];
        places = new int[basis.forces][basis.forces];
        for (int j = 0, at = 0; j < basis.forces; j++) {
            for (int i = j; i < basis.forces; i++, at++) {
                places[i][j] = at;
                places[j][i] = at;
            }
        }
        int stride = FrontKernel.stride(basis.modes + basis.forces);
        int size = element.kinematics.stresses();
        front = new double[stride * stride + Kernels.TILE];
        flexibility = new double[size * (size + 1) / 2 + 1];
        pulled = new double[size * size];
        amounts = new double[element.sources];
        strain = new double[element.modeLength()];
        motion = new double[basis.forces];
        forces = new double[basis.forces];
        sum = new double[element.particulars.paddedLength()];
    }

    /** The length of the fields that {@link #stress} writes. */
    int fieldLength() {
        return element.fieldLength();
    }

    @Override
    public void fill(int triangle, double[] matrix) {
        map.enter(triangle);
        if (stiffnesses[triangle] == null) {
            stiffnesses[triangle] = condense(triangle);
        }
        map.stiffness(stiffnesses[triangle], places, matrix);
        int count = element.multipliers();
        for (int side = 0; side < 3 && element.kinematics.isThermal(); side++) {
            double conductance = material.conductance(triangle, side);
            for (int k = side * count / 3; k < (side + 1) * count / 3; k++) {
                matrix[k * count + k] += conductance;
            }
        }
    }

    /** The Schur complement of [F Dᵀ; D 0] is −K. */
    private double[] condense(int triangle) {
        map.pullBack(material.law(triangle).compliance(), pulled);
        int size = element.kinematics.stresses();
        for (int a = 0, pair = 0; a < size; a++) {
            for (int b = a; b < size; b++, pair++) {
                flexibility[pair] = 0;
                for (int k = 0; k < size; k++) {
                    flexibility[pair] += pulled[a * size + k] * map.stress[k * size + b];
                }
            }
        }
        flexibility[flexibility.length - 1] = 1;
        basis.front.combine(flexibility, front);
        int order = basis.modes + basis.forces;
        int stride = FrontKernel.stride(order);
        Arrays.fill(front, basis.modes * stride, stride * stride, 0);
        if (FrontKernel.BEST.eliminate(front, order, basis.modes) < basis.modes) {
            throw new ArithmeticException("a triangle is too thin for its flexibility to be inverted");
        }
        double[] packed = new double[basis.forces * (basis.forces + 1) / 2];
        for (int j = basis.modes, at = 0; j < order; at += order - j, j++) {
            System.arraycopy(front, j * stride + j, packed, at, order - j);
        }
        for (int k = 0; k < packed.length; k++) {
            packed[k] = -packed[k];
        }
        return packed;
    }

    /**
     * Writes a load's forces on a triangle's multipliers, K γ less those of σ_p, and returns γ. Null, with nothing
     * written, if the triangle has no source and no prestress.
     */
    double @Nullable [] reduce(LinearForm load, int triangle, double[] onEdges) {
        if (load.prestress(triangle) == null && !hasSource(load, triangle)) {
            return null;
        }
        map.enter(triangle);
        Arrays.fill(strain, 0);
        finishStress(load, triangle, strain);
        map.pullBack(material.law(triangle).compliance(), pulled);
        map.transform(pulled, strain, strain.length);
        basis.moments.combine(strain, sum);
        double[] offset = Arrays.copyOf(sum, basis.forces);
        exert(triangle, offset);
        if (hasSource(load, triangle)) {
            element.particularWork.combine(amounts, sum);
            for (int m = 0; m < element.multipliers(); m++) {
                forces[m] -= sum[m];
            }
        }
        map.forces(forces, onEdges);
        return offset;
    }

    /** Writes the admissible stress of a triangle as a field on its thirds, from its edges' multipliers and its γ. */
    void stress(LinearForm load, int triangle, double[] onEdges, double @Nullable [] offset, double[] field) {
        map.enter(triangle);
        Arrays.fill(motion, 0);
        map.multipliers(onEdges, motion);
        if (offset != null) {
            Vectors.addTo(motion, -1, offset);
        }
        exert(triangle, motion);
        basis.fields.combine(forces, sum);
        System.arraycopy(sum, 0, field, 0, strain.length);
        Arrays.fill(field, strain.length, field.length, 0);
        finishStress(load, triangle, field);
    }

    /** Sets {@link #forces} to K x. */
    private void exert(int triangle, double[] x) {
        double[] packed = stiffnesses[triangle];
        Arrays.fill(forces, 0);
        for (int j = 0, at = 0; j < x.length; at += x.length - j - 1, j++) {
            double factor = x[j];
            double total = packed[at + j] * factor;
            for (int i = j + 1; i < x.length; i++) {
                total += packed[at + i] * x[i];
                forces[i] += packed[at + i] * factor;
            }
            forces[j] += total;
        }
    }

    private boolean hasSource(LinearForm load, int triangle) {
        return load.source(triangle, 0) != null || load.source(triangle, element.components - 1) != null;
    }

    /** Adds σ_p to a reference field, maps the sum to the triangle, and adds σ_S: as much of each as the field holds. */
    private void finishStress(LinearForm load, int triangle, double[] field) {
        if (hasSource(load, triangle)) {
            weighSource(load, triangle);
            element.particulars.combine(amounts, sum);
            for (int k = 0; k < field.length; k++) {
                field[k] += sum[k];
            }
        }
        map.transform(map.stress, field, field.length);
        double[] prestress = load.prestress(triangle);
        for (int k = 0; prestress != null && k < Math.min(field.length, prestress.length); k++) {
            field[k] += prestress[k];
        }
    }

    /** Sets {@link #amounts} to those of the particular fields that balance a triangle's source. */
    private void weighSource(LinearForm load, int triangle) {
        int components = element.components;
        Arrays.fill(amounts, 0);
        for (int j = 0; j < components; j++) {
            double[] source = load.source(triangle, j);
            for (int n = 0; source != null && n < source.length; n++) {
                for (int i = 0; i < components; i++) {
                    amounts[n * components + i] += map.source(i, j) * source[n];
                }
            }
        }
    }
}
