package dev.tailbound.worker.bounds.equilibrium.plane;

import dev.tailbound.common.sparse.Connectivity;
import dev.tailbound.common.sparse.Factorisation;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.assembly.DirichletConstraints;
import dev.tailbound.worker.assembly.LinearForm;
import dev.tailbound.worker.assembly.LinearSystem;
import dev.tailbound.worker.assembly.RigidBodyModes;
import dev.tailbound.worker.bounds.equilibrium.AdmissibleStress;
import dev.tailbound.worker.bounds.equilibrium.Equilibration;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.plane.TriangleMesh;
import dev.tailbound.worker.physics.MaterialField;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The hybrid equilibrium method: of the stresses that balance a load exactly, it finds the one of least complementary
 * energy. {@link StaticCondensation} leaves a positive definite system for the edges' multipliers, which says that the
 * triangles' forces add up to the tractions. One factorisation serves every load. Not thread-safe.
 */
final class HybridEquilibrium implements Equilibration {
    private final TriangleMesh mesh;
    private final LinearSystem system;
    private final MultiplierSpace edges;
    private final Connectivity connectivity;
    private final StaticCondensation triangles;
    private final Factorisation factorisation;
    private final double[] local;

    HybridEquilibrium(TriangleMesh mesh, LinearSystem system, MaterialField material, MultiplierSpace edges) {
        this.system = system;
        this.edges = edges;
        this.mesh = mesh;
        connectivity = edges.connectivity();
        triangles = new StaticCondensation(
                mesh,
                material,
                MacroElement.of(
                        system.space().kinematics(),
                        edges.degree(),
                        system.problem().sourceDegree()));
        local = new double[connectivity.elementSize()];
        boolean[] held = new boolean[connectivity.unknowns()];
        for (DirichletConstraints.Hold hold : system.supports().holds()) {
            int first = edges.first(hold.facet(), hold.component());
            Arrays.fill(held, first, first + edges.degree() + 1, true);
        }
        RigidBodyModes modes = system.supports().modes();
        for (int pin : modes.pins(
                modes.outline(), edge -> Vector3.of(mesh.along(edge, 0.5)), connectivity.block(), edges.degree() + 1)) {
            held[pin] = true;
        }
        factorisation = edges.analysis().factorise(triangles, held);
    }

    @Override
    public List<AdmissibleStress> equilibrate(List<LoadCase> cases) {
        List<HybridStress> all = cases.stream().map(this::pose).toList();
        // The multipliers are only the imposed ones so far, so these are the forces still to be balanced, negated.
        List<double[]> excess = factorisation.solve(imbalances(all));
        for (int k = 0; k < all.size(); k++) {
            Vectors.addTo(all.get(k).multipliers, -1, excess.get(k));
        }
        List<double[]> left = imbalances(all);
        double[] energies = factorisation.energies(left);
        for (int k = 0; k < all.size(); k++) {
            all.get(k).reactions = left.get(k);
            all.get(k).residualNorm = Math.sqrt(energies[k]);
        }
        return List.copyOf(all);
    }

    /** For each stress, the triangles' forces on each multiplier less the load's. On a support that is its reaction. */
    private List<double[]> imbalances(List<HybridStress> all) {
        List<double[]> forces = triangles.times(
                connectivity,
                IntStream.range(0, mesh.cells()).toArray(),
                all.stream().map(stress -> stress.multipliers).toList());
        for (int k = 0; k < all.size(); k++) {
            Vectors.addTo(forces.get(k), -1, all.get(k).rightSide);
        }
        return forces;
    }

    private HybridStress pose(LoadCase posed) {
        int width = edges.degree() + 1;
        double[] rightSide = new double[connectivity.unknowns()];
        for (int edge = 0; edge < mesh.edges(); edge++) {
            for (int i = 0; i < system.space().components(); i++) {
                double[] traction = posed.load().traction(edge, i);
                for (int k = 0; traction != null && k < width; k++) {
                    rightSide[edges.first(edge, i) + k] = mesh.facetMeasure(edge) * traction[k];
                }
            }
        }
        double[] @Nullable [] offsets = new double[mesh.cells()][];
        for (int t = 0; t < offsets.length; t++) {
            offsets[t] = triangles.reduce(posed.load(), t, local);
            if (offsets[t] != null) {
                connectivity.scatter(t, local, rightSide);
            }
        }
        double[] imposed = new double[rightSide.length];
        for (DirichletConstraints.Hold hold : system.supports().holds()) {
            double[] trace = system.space().trace(posed.solution(), hold.facet(), hold.component());
            System.arraycopy(trace, 0, imposed, edges.first(hold.facet(), hold.component()), width);
        }
        return new HybridStress(posed.load(), imposed, rightSide, offsets);
    }

    /** The stress of one load, which follows cell by cell from the multipliers. */
    private final class HybridStress implements AdmissibleStress {
        private final LinearForm load;
        private final double[] multipliers;
        private final double[] rightSide;

        /** γ of each triangle; null where it is zero. */
        private final double[] @Nullable [] offsets;

        private double[] reactions = {};
        private double residualNorm;

        HybridStress(LinearForm load, double[] multipliers, double[] rightSide, double[] @Nullable [] offsets) {
            this.load = load;
            this.multipliers = multipliers;
            this.rightSide = rightSide;
            this.offsets = offsets;
        }

        @Override
        public double residualNorm() {
            return residualNorm;
        }

        @Override
        public int fieldLength() {
            return triangles.fieldLength();
        }

        @Override
        public void write(int cell, double[] field) {
            connectivity.gather(cell, multipliers, local);
            triangles.stress(load, cell, local, offsets[cell], field);
        }

        @Override
        public double[] filmTemperature(int facet) {
            return onEdge(multipliers, facet, 0);
        }

        @Override
        public double[] reaction(int facet, int component) {

            return onEdge(reactions, facet, component);
        }

        private double[] onEdge(double[] values, int edge, int component) {
            int first = edges.first(edge, component);
            return Arrays.copyOfRange(values, first, first + edges.degree() + 1);
        }
    }
}
