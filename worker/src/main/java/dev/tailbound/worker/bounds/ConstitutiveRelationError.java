package dev.tailbound.worker.bounds;

import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.assembly.FiniteElementStress;
import dev.tailbound.worker.assembly.LinearForm;
import dev.tailbound.worker.bounds.equilibrium.AdmissibleStress;
import dev.tailbound.worker.bounds.equilibrium.Equilibration;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.physics.ConstitutiveLaw;
import dev.tailbound.worker.physics.MaterialField;
import dev.tailbound.worker.simplex.AlfeldSplit;
import java.util.Arrays;

/** The error in the constitutive relation, d = σ̂ − H ε(u), of the problem or of an adjoint, cell by cell. */
final class ConstitutiveRelationError {
    final LinearForm load;
    final double[] field;
    final AdmissibleStress admissible;

    /** The squared energy norms of d and of the finite element solution on each cell, with its convecting facets. */
    final double[] squares;

    final double[] energies;

    /** The energy products of the primal d with this one's d, and with its finite element stress. */
    double overlap;

    double residual;

    private final FunctionSpace space;
    private final MaterialField material;
    private final AlfeldSplit split;
    private final double[] difference;
    private final double[] stress;

    ConstitutiveRelationError(
            FunctionSpace space, MaterialField material, Equilibration.LoadCase posed, AdmissibleStress admissible) {
        this.space = space;
        this.material = material;
        this.admissible = admissible;
        load = posed.load();
        field = posed.solution();
        split = AlfeldSplit.of(space.mesh().simplex());
        squares = new double[space.mesh().cells()];
        energies = new double[squares.length];
        difference = new double[admissible.fieldLength()];
        stress = new double[split.count(1) * space.kinematics().stresses()];
    }

    /** Adds a cell's part; the primal error must have done so first. */
    void measure(FiniteElementStress plain, int cell, ConstitutiveRelationError primal) {
        ConstitutiveLaw law = material.law(cell);
        plain.write(field, cell, stress);
        admissible.write(cell, difference);
        Vectors.addTo(difference, -1, stress);
        double part = space.mesh().measure(cell) / split.parts();
        squares[cell] += part * law.product(difference, difference, difference.length) + load.remainder(cell);
        energies[cell] += part * law.product(stress, stress, stress.length);
        overlap += part * law.product(difference, primal.difference, difference.length);
        residual += part * law.product(stress, primal.difference, stress.length);
        for (int k = 0; k < split.parts(); k++) {
            double conductance = material.conductance(cell, k);
            if (conductance != 0) {
                measureFilm(cell, space.mesh().facet(cell, k), conductance, primal);
            }
        }
    }

    /** Convection acts as a spring, whose error is the gap between the admissible and the finite element temperature. */
    private void measureFilm(int cell, int facet, double conductance, ConstitutiveRelationError primal) {
        double[] own = gap(facet);
        double[] primalGap = primal.gap(facet);
        squares[cell] += conductance * Vectors.dot(own, own);
        overlap += conductance * Vectors.dot(own, primalGap);
        residual += conductance * Vectors.dot(primalGap, space.trace(field, facet, 0));
    }

    private double[] gap(int facet) {
        double[] gap = admissible.filmTemperature(facet);
        Vectors.addTo(gap, -1, Arrays.copyOf(space.trace(field, facet, 0), gap.length));
        return gap;
    }
}
