package dev.tailbound.worker.bounds;

import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.assembly.DirichletConstraints;
import dev.tailbound.worker.assembly.LinearForm;
import dev.tailbound.worker.assembly.LinearSystem;
import dev.tailbound.worker.assembly.ProjectedHeating;
import dev.tailbound.worker.assembly.ProjectedLoads;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.mesh.Sliver;
import dev.tailbound.worker.physics.BoundaryValueProblem;
import dev.tailbound.worker.physics.ConstitutiveLaw;
import dev.tailbound.worker.physics.Kinematics;
import dev.tailbound.worker.physics.MaterialField;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;

/**
 * What lies between the user's problem and the one that is solved. The {@link DataOscillation} of the loads is bounded.
 * The rest is estimated, and has a {@link Caveat}.
 */
final class DataError {
    /** The factor on each estimate. */
    private static final double SAFETY = 2;

    /** Each cell's share of the squared dual norm of the data's misfit. */
    final double[] oscillation;

    private final LinearSystem system;
    private final FunctionSpace space;
    private final Mesh mesh;
    private final boolean curved;
    private final MaterialField material;
    private final ConstitutiveRelationError primal;

    DataError(LinearSystem system, MaterialField material, ConstitutiveRelationError primal) {
        this.system = system;
        this.material = material;
        this.primal = primal;
        space = system.space();
        mesh = space.mesh();
        curved = mesh.isCurved();
        oscillation = new double[mesh.cells()];
        ProjectedLoads loads = system.loads();
        DataOscillation constants = new DataOscillation(material);
        if (!loads.isExact()) {
            for (int cell = 0; cell < oscillation.length; cell++) {
                oscillation[cell] =
                        loads.sourceMisfit(cell) == 0 ? 0 : loads.sourceMisfit(cell) * constants.ofSource(cell);
            }
            for (int facet : mesh.facetsWhere(mark -> true)) {
                double misfit = loads.facetMisfit(facet) + loads.filmMisfit(facet) * norm(drop(facet), 0);
                oscillation[mesh.firstCell(facet)] += misfit * constants.ofTraction(facet);
            }
            Arrays.setAll(oscillation, cell -> oscillation[cell] * oscillation[cell]);
        }
        for (DirichletConstraints.Hold hold : system.supports().holds()) {
            int cell = mesh.firstCell(hold.facet());
            double extent = mesh.facetMeasure(hold.facet()) / mesh.facetSize(hold.facet());
            oscillation[cell] +=
                    2 * Math.PI * space.order() * material.law(cell).stiffness()[0] * extent * hold.misfit();
        }
    }

    /** Why no bound on this problem is strict. */
    Set<Caveat> caveats() {
        Set<Caveat> caveats = EnumSet.noneOf(Caveat.class);
        if (curved) {
            caveats.add(mesh.dimension() == 2 ? Caveat.CURVED_EDGE : Caveat.CURVED_FACE);
        }
        if (space.kinematics() == Kinematics.SOLID_ELASTICITY
                && !system.loads().isExact()
                && system.loads().isResolved()) {
            caveats.add(Caveat.KORN);
        }
        if (!system.loads().isResolved()) {
            caveats.add(Caveat.UNRESOLVED_LOAD);
        }
        if (!system.loads().hasExactFilm()) {
            caveats.add(Caveat.VARYING_FILM);
        }
        if (!system.supports().isExact()) {
            caveats.add(Caveat.IMPOSED_VALUE);
        }
        // Chords and unresolved loads upset the balance themselves, and have their own caveats.
        if (system.imbalance() > 0 && caveats.isEmpty()) {
            caveats.add(Caveat.UNBALANCED);
        }
        return caveats;
    }

    /** The most that the tractions which balance a free body could have done to an output, had they acted elsewhere. */
    double balancing(ConstitutiveRelationError adjoint) {
        return system.imbalance() == 0 ? 0 : system.imbalance() * reach(adjoint);
    }

    /** An estimate of the largest magnitude of the exact adjoint solution, which is the output's change by a unit load. */
    private static double reach(ConstitutiveRelationError adjoint) {
        return SAFETY * Arrays.stream(adjoint.field).map(Math::abs).max().orElseThrow();
    }

    /** The ambient temperature less the body's, on a facet that convects; else nothing. */
    private double[] drop(int facet) {
        return material.film()[facet] == 0
                ? new double[0]
                : Vectors.scaled(inflow(primal, facet, 0), 1 / material.film()[facet]);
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

    /**
     * Bounds the work, in a cell, of what the polynomials miss of the sources on the adjoint's finite element solution. It is 0 unless
     * that has the higher degree, as in a solid, whose sources are taken as linear.
     */
    double missedWork(ConstitutiveRelationError adjoint, int cell) {
        int from = mesh.simplex().basis().count(system.problem().sourceDegree());
        double misfit = system.loads().sourceMisfit(cell);
        if (misfit == 0 || system.problem().sourceDegree() >= space.order()) {
            return 0;
        }
        int nodes = space.element().nodes();
        double squares = 0;
        for (int i = 0; i < space.components(); i++) {
            double[] coefficients = new double[mesh.simplex().basis().count(space.order())];
            for (int a = 0; a < nodes; a++) {
                Vectors.addTo(
                        coefficients,
                        adjoint.field[space.connectivity().nodes()[cell * nodes + a] * space.components() + i],
                        space.element().coefficients(a));
            }
            squares += norm(coefficients, from) * norm(coefficients, from);
        }
        return mesh.measure(cell) * misfit * Math.sqrt(squares);
    }

    /** Each cell's share of the output's error from chords, from unresolved data, and from convection that varies. */
    double[] indicators(ConstitutiveRelationError adjoint) {
        ProjectedLoads loads = system.loads();
        double[] indicators = new double[mesh.cells()];
        double reach = loads.isExact() ? 0 : reach(adjoint);
        Arrays.setAll(indicators, cell -> reach * loads.unresolved(cell));
        ProjectedHeating heating = loads.heating();
        for (int cell = 0; heating != null && cell < indicators.length; cell++) {
            if (heating.unresolved(cell) > 0) {
                indicators[cell] += SAFETY
                        * heating.unresolved(cell)
                        * Math.sqrt(heating.expansion(cell).energy() * mesh.measure(cell))
                        * magnitude(adjoint, cell);
            }
        }
        for (int facet : mesh.facetsWhere(mark -> true)) {
            int cell = mesh.firstCell(facet);
            if (mesh.sliver(facet).height() > 0) {
                indicators[cell] += chord(facet, adjoint);
            }
            if (loads.filmMisfit(facet) + loads.unresolvedFilm(facet) > 0) {
                indicators[cell] += film(facet, adjoint, reach);
            }
        }
        for (DirichletConstraints.Hold hold : system.supports().holds()) {
            if (hold.unresolved() > 0) {
                indicators[mesh.firstCell(hold.facet())] += SAFETY
                        * hold.unresolved()
                        * norm(adjoint.admissible.reaction(hold.facet(), hold.component()), 0);
            }
        }
        return indicators;
    }

    /** The variation of the coefficient acts to first order on that of the temperatures, and to second order on itself. */
    private double film(int facet, ConstitutiveRelationError adjoint, double reach) {
        double misfit = system.loads().filmMisfit(facet);
        double[] drop = drop(facet);
        double[] weight = space.trace(adjoint.field, facet, 0);
        double response = misfit * new DataOscillation(material).ofTraction(facet);
        double first = misfit * (norm(drop, 0) * norm(weight, 1) + norm(drop, 1) * norm(weight, 0));
        double unseen = system.loads().unresolvedFilm(facet)
                * reach
                * (drop.length == 0 ? norm(space.trace(primal.field, facet, 0), 0) : norm(drop, 0));
        return mesh.facetMeasure(facet) * (first + unseen) + response * response * norm(drop, 0) * norm(weight, 0);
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
        boolean corrected = mesh.dimension() == 3
                && system.problem().conditions().stream()
                        .filter(condition ->
                                Objects.requireNonNull(mesh.mark(facet)).names().contains(condition.boundary()))
                        .allMatch(condition -> condition instanceof BoundaryValueProblem.Neumann);
        for (int i = 0; !corrected && i < space.components(); i++) {
            edgeWork += norm(inflow(primal, facet, i), 0) * norm(space.trace(adjoint.field, facet, i), 0);
        }
        return SAFETY * (sliver.measure() * density + sliver.excess() * edgeWork);
    }

    /** The terms of {@link #chord} in one cell, for an adjoint of which only its prestress's squared norm there is known. */
    double localChords(int cell, double energy) {
        double slivers = 0;
        for (int k = 0; curved && k <= mesh.dimension(); k++) {
            slivers += mesh.mark(mesh.facet(cell, k)) == null
                    ? 0
                    : mesh.sliver(mesh.facet(cell, k)).measure();
        }
        return slivers == 0 ? 0 : SAFETY * slivers * magnitude(primal, cell) * Math.sqrt(energy) / mesh.measure(cell);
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
