package dev.tailbound.worker.bounds;

import dev.tailbound.common.sparse.Connectivity;
import dev.tailbound.common.sparse.ElementMatrices;
import dev.tailbound.common.sparse.Factorisation;
import dev.tailbound.common.sparse.FrontKernel;
import dev.tailbound.common.sparse.PackedColumns;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.fem.Load;
import dev.tailbound.worker.fem.Medium;
import dev.tailbound.worker.fem.Statics;
import dev.tailbound.worker.fem.Supports;
import dev.tailbound.worker.mesh.Mesh;
import java.util.Arrays;

/**
 * The hybrid equilibrium method: of the stresses σ_S + σ_p + B β that balance a load exactly, it finds the one of least
 * complementary energy. Here σ_p balances the source and B holds the macro-element's modes. With the flexibility F and
 * the modes' edge forces D, each triangle has F β = Dᵀ λ − g, where g = Bᵀ H⁻¹ (σ_S + σ_p). Eliminating β leaves the
 * positive definite system Σ D F⁻¹ Dᵀ λ = t − t_p + Σ D F⁻¹ g, and one factorisation serves every load. Not thread-safe.
 */
final class Equilibrium {
    /**
     * The solution for one load.
     *
     * @param reduced L⁻¹ g of each triangle, where F = L Lᵀ; null where g is zero
     */
    record Solved(Load load, double[] multipliers, double[] rightSide, double[][] reduced) {}

    private final Mesh mesh;
    private final Medium medium;
    private final Statics statics;
    private final EdgeSpace edges;
    private final Connectivity connectivity;
    private final MacroElement element;
    private final PiolaMap map;
    private final int modes;
    private final int order;
    private final Factorisation factorisation;

    /** For each triangle the packed columns [L; D L⁻ᵀ]. */
    private final double[][] panels;

    private final double[] front;
    private final double[] flexibility;
    private final double[] pulled;
    private final double[] local;
    private final double[] forces;

    Equilibrium(Statics statics, Medium medium, EdgeSpace edges) {
        this.statics = statics;
        this.medium = medium;
        this.edges = edges;
        mesh = medium.mesh();
        connectivity = edges.connectivity();
        element = MacroElement.of(
                statics.space().components(), edges.degree(), statics.problem().sourceDegree());
        map = new PiolaMap(mesh, element);
        modes = element.modes.length;
        order = modes + element.multipliers();
        panels = new double[mesh.triangles()][];
        front = new double[FrontKernel.stride(order) * FrontKernel.stride(order)];
        flexibility = new double[element.gram[0].length];
        pulled = new double[map.stress.length];
        local = new double[order];
        forces = new double[element.multipliers()];
        boolean[] held = new boolean[connectivity.unknowns()];
        for (Supports.Hold hold : statics.supports().holds()) {
            int first = edges.first(hold.edge(), hold.component());
            Arrays.fill(held, first, first + edges.degree() + 1, true);
        }
        for (int pin : statics.supports()
                .modes()
                .pins(edge -> edge, edge -> mesh.along(edge, 0.5), connectivity.block(), edges.degree() + 1)) {
            held[pin] = true;
        }
        factorisation = edges.analysis().factorise(this::condense, held);
    }

    /** The length of the fields that {@link #stress} writes. */
    int fieldLength() {
        return element.fieldLength();
    }

    /** The Schur complement of [F Dᵀ; D 0] is minus the triangle's matrix. */
    private void condense(int triangle, double[] matrix) {
        map.enter(triangle);
        map.pullBack(medium.law(triangle).compliance(), pulled);
        int size = element.components + 1;
        Arrays.fill(flexibility, 0);
        for (int a = 0, pair = 0; a < size; a++) {
            for (int b = a; b < size; b++) {
                double entry = 0;
                for (int k = 0; k < size; k++) {
                    entry += pulled[a * size + k] * map.stress[k * size + b];
                }
                Vectors.addTo(flexibility, entry, element.gram[pair++]);
            }
        }
        int stride = FrontKernel.stride(order);
        Arrays.fill(front, 0);
        for (int j = 0, at = 0; j < modes; at += modes - j, j++) {
            System.arraycopy(flexibility, at, front, j * stride + j, modes - j);
            map.forces(element.modeWork[j], front, j * stride + modes);
        }
        if (FrontKernel.BEST.eliminate(front, order, modes) < modes) {
            throw new ArithmeticException("a triangle is too thin for its flexibility to be inverted");
        }
        panels[triangle] = PackedColumns.of(front, order, modes);
        int count = forces.length;
        for (int j = 0; j < count; j++) {
            for (int i = j, column = (modes + j) * stride + modes; i < count; i++) {
                matrix[i * count + j] = -front[column + i];
                matrix[j * count + i] = -front[column + i];
            }
        }
        for (int side = 0; side < 3 && element.components == 1; side++) {
            double conductance = medium.conductance(3 * triangle + side);
            for (int k = side * count / 3; k < (side + 1) * count / 3; k++) {
                matrix[k * count + k] += conductance;
            }
        }
    }

    /**
     * Equilibrates a load.
     *
     * @param field the finite element solution, whose values on the supports the multipliers take
     */
    Solved solve(Load load, double[] field) {
        int width = edges.degree() + 1;
        double[] rightSide = new double[connectivity.unknowns()];
        for (int edge = 0; edge < mesh.edges(); edge++) {
            for (int i = 0; i < element.components; i++) {
                double[] traction = load.traction(edge, i);
                for (int k = 0; traction != null && k < width; k++) {
                    rightSide[edges.first(edge, i) + k] = mesh.length(edge) * traction[k];
                }
            }
        }
        double[][] reduced = new double[mesh.triangles()][];
        double[] known = new double[fieldLength()];
        for (int t = 0; t < mesh.triangles(); t++) {
            if (load.prestress(t) != null
                    || load.source(t, 0) != null
                    || load.source(t, element.components - 1) != null) {
                reduced[t] = reduce(load, t, known, rightSide);
            }
        }
        double[] imposed = new double[rightSide.length];
        for (Supports.Hold hold : statics.supports().holds()) {
            System.arraycopy(
                    statics.space().trace(field, hold.edge(), hold.component()),
                    0,
                    imposed,
                    edges.first(hold.edge(), hold.component()),
                    width);
        }
        double[] lifted = rightSide.clone();
        if (Vectors.dot(imposed, imposed) > 0) {
            Vectors.addTo(lifted, -1, times(imposed));
        }
        double[] multipliers = factorisation.solve(lifted);
        Vectors.addTo(multipliers, 1, imposed);
        return new Solved(load, multipliers, rightSide, reduced);
    }

    /** The supports' forces on each multiplier. */
    double[] reactions(Solved solved) {
        double[] reactions = times(solved.multipliers());
        Vectors.addTo(reactions, -1, solved.rightSide());
        return reactions;
    }

    private double[] times(double[] multipliers) {
        ElementMatrices matrix = this::condense;
        return matrix.times(connectivity, multipliers);
    }

    private double[] reduce(Load load, int triangle, double[] known, double[] rightSide) {
        map.enter(triangle);
        Arrays.fill(known, 0);
        Arrays.fill(forces, 0);
        addKnownStress(load, triangle, known, true);
        map.pullBack(medium.law(triangle).compliance(), pulled);
        map.transform(pulled, known, element.modes[0].length);
        for (int j = 0; j < modes; j++) {
            local[j] = Vectors.dot(element.modes[j], known);
        }
        map.forces(forces, local, modes);
        PackedColumns.forward(panels[triangle], order, modes, local);
        for (int k = 0; k < forces.length; k++) {
            forces[k] = -local[modes + k];
        }
        connectivity.scatter(triangle, forces, rightSide);
        return Arrays.copyOf(local, modes);
    }

    /** Adds σ_p to a reference field, maps the sum to the triangle, and adds σ_S. */
    private void addKnownStress(Load load, int triangle, double[] field, boolean withForces) {
        int components = element.components;
        for (int j = 0; j < components; j++) {
            double[] source = load.source(triangle, j);
            for (int n = 0; source != null && n < source.length; n++) {
                for (int i = 0; i < components; i++) {
                    double amount = map.source(i, j) * source[n];
                    Vectors.addTo(field, amount, element.particulars[n * components + i]);
                    if (withForces) {
                        Vectors.addTo(forces, amount, element.particularWork[n * components + i]);
                    }
                }
            }
        }
        map.transform(map.stress, field, field.length);
        double[] prestress = load.prestress(triangle);
        if (prestress != null) {
            Vectors.addTo(field, 1, prestress);
        }
    }

    /** Writes the admissible stress of a triangle as a field on its thirds. */
    void stress(Solved solved, int triangle, double[] field) {
        map.enter(triangle);
        connectivity.gather(triangle, solved.multipliers(), forces);
        double[] reduced = solved.reduced()[triangle];
        for (int j = 0; j < modes; j++) {
            local[j] = reduced == null ? 0 : reduced[j];
        }
        System.arraycopy(forces, 0, local, modes, forces.length);
        PackedColumns.backward(panels[triangle], order, modes, local);
        Arrays.fill(field, 0);
        for (int j = 0; j < modes; j++) {
            Vectors.addTo(field, -local[j], element.modes[j]);
        }
        addKnownStress(solved.load(), triangle, field, false);
    }
}
