package dev.tailbound.worker.bounds;

import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.assembly.DirichletConstraints;
import dev.tailbound.worker.assembly.LinearForm;
import dev.tailbound.worker.assembly.LinearSystem;
import dev.tailbound.worker.assembly.ProjectedLoads;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.mesh.Sliver;
import dev.tailbound.worker.physics.ConstitutiveLaw;
import dev.tailbound.worker.physics.MaterialField;

/**
 * Estimates, not bounds, of what lies between the user's problem and the one that is bounded: data that are not
 * polynomials, and chords in place of arcs. All of it is zero where the guarantee is strict.
 */
final class DataError {
    /** Each cell's share of the squared dual norm of the data's misfit, by Poincaré and trace inequalities. */
    final double[] oscillation;

    private final LinearSystem system;
    private final FunctionSpace space;
    private final Mesh mesh;
    private final MaterialField material;
    private final ConstitutiveRelationError primal;

    DataError(LinearSystem system, MaterialField material, ConstitutiveRelationError primal) {
        this.system = system;
        this.material = material;
        this.primal = primal;
        space = system.space();
        mesh = space.mesh();
        oscillation = new double[mesh.cells()];
        ProjectedLoads loads = system.loads();
        boolean exact = loads.isExact();
        for (int t = 0; !exact && t < oscillation.length; t++) {
            double longest = mesh.diameter(t);
            for (int k = 0; k <= mesh.dimension(); k++) {
                double length = mesh.facetMeasure(mesh.facet(t, k));
                oscillation[t] += length * length / Math.PI * loads.facetMisfit(mesh.facet(t, k));
            }
            oscillation[t] += longest * longest / (Math.PI * Math.PI) * mesh.measure(t) * loads.sourceMisfit(t);
            oscillation[t] /= material.law(t).modulus();
        }
        for (DirichletConstraints.Hold hold : system.supports().holds()) {
            int t = mesh.firstCell(hold.facet());
            oscillation[t] += 2 * Math.PI * space.order() * material.law(t).stiffness()[0] * hold.misfit();
        }
    }

    /** The output's change when the imposed values replace their interpolant: minus the adjoint reactions' work. */
    double imposedCorrection(ConstitutiveRelationError adjoint) {
        if (system.supports().isExact()) {
            return 0;
        }

        double work = 0;
        for (DirichletConstraints.Hold hold : system.supports().holds()) {
            double[] reaction = adjoint.admissible.reaction(hold.facet(), hold.component());
            for (int k = 0; k < reaction.length; k++) {
                work += reaction[k] * hold.shortfall()[k];
            }
        }
        return -work;
    }

    /** Each cell's share of the output's error from chords, and from coefficients of convection that vary. */
    double[] indicators(ConstitutiveRelationError adjoint) {
        double[] indicators = new double[mesh.cells()];
        for (int facet : mesh.facetsWhere(mark -> true)) {
            int t = mesh.firstCell(facet);
            if (mesh.sliver(facet).height() > 0) {
                indicators[t] += chord(facet, adjoint);
            }
            if (system.loads().filmMisfit(facet) > 0) {
                double[] drop = Vectors.scaled(inflow(primal, facet, 0), 1 / material.film()[facet]);
                double[] weight = space.trace(adjoint.field, facet, 0);
                indicators[t] += Math.sqrt(system.loads().filmMisfit(facet))
                        * mesh.facetMeasure(facet)
                        * (norm(drop, 0) * norm(weight, 1) + norm(drop, 1) * norm(weight, 0));
            }
        }
        return indicators;
    }

    /**
     * The terms of Hadamard's shape derivative, each by its magnitude: the sliver between chord and arc times the density
     * of mutual energy and of the sources' work, and the missing length times the facet load's work.
     */
    private double chord(int facet, ConstitutiveRelationError adjoint) {
        Sliver sliver = mesh.sliver(facet);
        double density = 0;
        double edgeWork = 0;
        for (int t : mesh.cellsOf(facet)) {
            density += magnitude(primal, t) * magnitude(adjoint, t) / mesh.measure(t);
            for (int i = 0; i < space.components(); i++) {
                density += sourceWork(primal.load, adjoint.field, t, facet, i)
                        + sourceWork(adjoint.load, primal.field, t, facet, i);
            }
        }
        for (int i = 0; i < space.components(); i++) {
            edgeWork += norm(inflow(primal, facet, i), 0) * norm(space.trace(adjoint.field, facet, i), 0);
        }
        double safety = 2;
        return safety * (sliver.measure() * density + sliver.excess() * edgeWork);
    }

    private double magnitude(ConstitutiveRelationError problem, int cell) {
        ConstitutiveLaw law = material.law(cell);
        double[] prestress = problem.load.prestress(cell);
        double known = prestress == null
                ? 0
                : mesh.measure(cell) / mesh.simplex().vertices() * law.product(prestress, prestress, prestress.length);
        return Math.sqrt(problem.energies[cell] + problem.squares[cell]) + Math.sqrt(known);
    }

    private double sourceWork(LinearForm load, double[] field, int cell, int facet, int component) {
        double[] source = load.source(cell, component);
        return source == null ? 0 : norm(source, 0) * norm(space.trace(field, facet, component), 0);
    }

    /** The load on a facet, less what its film takes. */
    private double[] inflow(ConstitutiveRelationError problem, int facet, int component) {
        double[] inflow = Vectors.scaled(space.trace(problem.field, facet, component), -material.film()[facet]);
        double[] traction = problem.load.traction(facet, component);
        if (traction != null) {
            Vectors.addTo(inflow, 1, traction);
        }
        return inflow;
    }

    private static double norm(double[] coefficients, int from) {
        double sum = 0;
        for (int k = from; k < coefficients.length; k++) {
            sum += coefficients[k] * coefficients[k];
        }
        return Math.sqrt(sum);
    }
}
