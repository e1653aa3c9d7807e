package dev.tailbound.worker.bounds.equilibrium.solid;

import dev.tailbound.common.sparse.Factorisation;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.assembly.FiniteElementStress;
import dev.tailbound.worker.assembly.LinearForm;
import dev.tailbound.worker.assembly.LinearSystem;
import dev.tailbound.worker.bounds.equilibrium.AdmissibleStress;
import dev.tailbound.worker.bounds.equilibrium.Equilibration;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.element.LagrangeElement;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.solid.TetrahedronMesh;
import dev.tailbound.worker.physics.MaterialField;
import dev.tailbound.worker.simplex.Simplex;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds admissible stresses on tetrahedra from the tractions on their faces. It starts from the mean of the two sides'
 * finite element tractions, balances each cell by {@link VertexPatches}, lowers the energy by an {@link EnergyDescent},
 * and lifts the tractions into each cell by the {@link AlfeldElement}.
 */
final class TractionEquilibration implements Equilibration {
    private static final LagrangeElement FACE_HATS = LagrangeElement.of(Simplex.TRIANGLE, 1);
    private static final LagrangeElement CELL_HATS = LagrangeElement.of(Simplex.TETRAHEDRON, 1);

    private final TetrahedronMesh mesh;
    private final FunctionSpace space;
    private final MaterialField material;
    private final Factorisation factorisation;
    private final AlfeldElement element;
    private final int components;
    private final int perFace;

    /** For each face, a bit for each component that a support holds. */
    private final int[] held;

    private final Vector3[] inward;
    private final FiniteElementStress plain;
    private final CellFlexibility cells;
    private final VertexPatches patches;
    private final ModalEnergy energy;

    TractionEquilibration(
            TetrahedronMesh mesh,
            LinearSystem system,
            MaterialField material,
            Factorisation factorisation,
            AlfeldElement element) {
        this.mesh = mesh;
        this.material = material;
        this.factorisation = factorisation;
        this.element = element;
        space = system.space();
        components = element.components;
        perFace = element.forces / 4;
        held = new int[mesh.facets()];
        system.supports().holds().forEach(hold -> held[hold.facet()] |= 1 << hold.component());
        inward = IntStream.range(0, mesh.facets()).mapToObj(mesh::inwardNormal).toArray(Vector3[]::new);
        plain = new FiniteElementStress(space, material);
        cells = new CellFlexibility(mesh, material, element);
        patches = new VertexPatches(mesh, material, components, held);
        energy = new ModalEnergy(mesh, material, element, cells, held);
    }

    @Override
    public List<AdmissibleStress> equilibrate(List<LoadCase> cases) {
        List<LiftedStress> all = cases.stream().map(LiftedStress::new).toList();
        patches.balance(
                all.stream().map(stress -> stress.loads).toList(),
                all.stream().map(LiftedStress::average).toList());
        List<double[]> amounts = EnergyDescent.run(
                energy, all.stream().map(LiftedStress::descent).toList());
        for (int k = 0; k < all.size(); k++) {
            energy.addForces(amounts.get(k), all.get(k).loads);
        }
        double[] energies =
                factorisation.energies(all.stream().map(LiftedStress::residual).toList());
        for (int k = 0; k < all.size(); k++) {
            // The finite elements are a little too stiff, so they make the norm a little too small.
            all.get(k).residualNorm = 2 * Math.sqrt(energies[k]);
        }
        return List.copyOf(all);
    }

    private Vector3 outward(int cell, int k) {
        int face = mesh.facet(cell, k);
        return mesh.firstCell(face) == cell ? inward[face].times(-1) : inward[face];
    }

    /** The stress of one load, which follows cell by cell from the forces on its faces. */
    private final class LiftedStress implements AdmissibleStress {
        private final LinearForm form;
        private final double[] solution;

        /** Each cell's, as the {@link AlfeldElement} takes it. */
        private final double[][] loads = new double[mesh.cells()][element.loads];

        private final double[] scratch = new double[element.length];
        private double residualNorm;

        LiftedStress(LoadCase posed) {
            form = posed.load();
            solution = posed.solution();
        }

        /** Writes H ε(u) − σ_S, which the lifting is to be near. */
        private void target(int cell, double[] field) {
            plain.write(solution, cell, field);
            double[] prestress = form.prestress(cell);
            if (prestress != null) {
                Vectors.addTo(field, -1, prestress);
            }
        }

        /** Sets the first tractions, and returns each cell's excess against each hat function. */
        double[] average() {
            double[] excess = new double[4 * components * mesh.cells()];
            for (int cell = 0; cell < loads.length; cell++) {
                target(cell, scratch);
                for (int k = 0; k < 4; k++) {
                    Vector3 normal = outward(cell, k);
                    element.faceForces(scratch, k, normal, loads[cell], k * perFace);
                    // A hat function's gradient is the opposite face's inward normal over three times the volume.
                    for (int at = 0; at < 12 * components; at++) {
                        int i = at / 12;
                        excess[(4 * cell + TetrahedronMesh.opposite(k)) * components + i] +=
                                scratch[at % 4 * element.size + element.kinematics.slot(i, at / 4 % 3)]
                                        * normal.get(at / 4 % 3)
                                        / 12;
                    }
                }
                for (int i = 0; i < components; i++) {
                    double[] source = form.source(cell, i);
                    for (int p = 0; source != null && p < source.length; p++) {
                        loads[cell][element.forces + p * components + i] = mesh.measure(cell) * source[p];
                    }
                }
            }
            for (int at = 0; at < components * mesh.facets(); at++) {
                if ((held[at / components] >> at % components & 1) == 0) {
                    share(at / components, at % components);
                }
            }
            for (int cell = 0; cell < loads.length; cell++) {
                addMoments(cell, excess);
            }
            return excess;
        }

        /** Makes the forces on a face add up to its load. The stiffer side changes more, since that costs it less. */
        private void share(int face, int i) {
            double[] surplus = reaction(face, i);
            double total = material.law(mesh.firstCell(face)).modulus()
                    + (mesh.isBoundary(face)
                            ? 0
                            : material.law(mesh.secondCell(face)).modulus());
            for (int cell : mesh.cellsOf(face)) {
                double part = material.law(cell).modulus() / total;
                for (int p = 0, at = mesh.localFacet(face, cell) * perFace + i;
                        p < surplus.length;
                        p++, at += components) {
                    loads[cell][at] -= part * surplus[p];
                }
            }
        }

        private void addMoments(int cell, double[] excess) {
            for (int k = 0; k <= 4; k++) {
                for (int vertex = 0; vertex < (k < 4 ? 3 : 4); vertex++) {
                    double[] hat = (k < 4 ? FACE_HATS : CELL_HATS).coefficients(vertex);
                    int corner = 4 * cell + (k < 4 ? Simplex.TETRAHEDRON.facetVertex(k, vertex) : vertex);
                    for (int p = 0; p < hat.length; p++) {
                        for (int i = 0; i < components; i++) {
                            excess[corner * components + i] += hat[p] * loads[cell][k * perFace + p * components + i];
                        }
                    }
                }
            }
        }

        /** The convecting faces have the finite element flux so far, so they add nothing to the energy or its gradient. */
        EnergyDescent descent() {
            double[] gradient = new double[energy.size()];
            double[] local = new double[element.forces];
            double total = 0;
            for (int cell = 0; cell < loads.length; cell++) {
                target(cell, scratch);
                cells.enter(cell);
                cells.difference(loads[cell], scratch);
                total += mesh.measure(cell) / 4 * material.law(cell).product(scratch, scratch, scratch.length);
                cells.gradient(scratch, local);
                energy.addDerivatives(cell, local, gradient);
            }
            return new EnergyDescent(energy, total, gradient);
        }

        /** The nodal forces of the sources that round-off has added. */
        double[] residual() {
            LinearForm added = new LinearForm(space);
            for (int cell = 0; cell < loads.length; cell++) {
                cells.enter(cell);
                double[] moments = cells.defect(loads[cell]);
                double volume = mesh.measure(cell);
                for (int i = 0; i < components; i++) {
                    double[] source = new double[AlfeldElement.SOURCE];
                    for (int p = 0; p < source.length; p++) {
                        source[p] = moments[p * components + i] / volume;
                    }
                    added.setSource(cell, i, source);
                }
            }
            return added.vector();
        }

        @Override
        public int fieldLength() {
            return element.length;
        }

        @Override
        public void write(int cell, double[] field) {
            target(cell, field);
            System.arraycopy(field, 0, scratch, 0, scratch.length);
            double[] prestress = form.prestress(cell);
            if (prestress != null) {
                Vectors.addTo(scratch, 1, prestress);
            }
            cells.enter(cell);
            cells.difference(loads[cell], field);
            Vectors.addTo(field, 1, scratch);
        }

        @Override
        public double[] filmTemperature(int facet) {
            double[] temperature = Arrays.copyOf(space.trace(solution, facet, 0), AlfeldElement.FACE);
            if (held[facet] == 0) {
                Vectors.addTo(temperature, -1 / (material.film()[facet] * inward[facet].length()), reaction(facet, 0));
            }
            return temperature;
        }

        @Override
        public double residualNorm() {
            return residualNorm;
        }

        @Override
        public double[] reaction(int facet, int component) {
            double[] surplus = new double[AlfeldElement.FACE];
            for (int cell : mesh.cellsOf(facet)) {
                for (int p = 0, at = mesh.localFacet(facet, cell) * perFace + component;
                        p < surplus.length;
                        p++, at += components) {
                    surplus[p] += loads[cell][at];
                }
            }
            double[] traction = form.traction(facet, component);
            if (traction != null) {
                Vectors.addTo(surplus, -inward[facet].length(), Arrays.copyOf(traction, surplus.length));
            }
            if (material.film()[facet] > 0) {
                Vectors.addTo(
                        surplus,
                        material.film()[facet] * inward[facet].length(),
                        Arrays.copyOf(space.trace(solution, facet, 0), surplus.length));
            }
            return surplus;
        }
    }
}
