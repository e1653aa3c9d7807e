package dev.tailbound.worker.bounds;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.sparse.Factorisation;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.assembly.FiniteElementStress;
import dev.tailbound.worker.assembly.LinearSystem;
import dev.tailbound.worker.bounds.equilibrium.AdmissibleStress;
import dev.tailbound.worker.bounds.equilibrium.Equilibration;
import dev.tailbound.worker.bounds.goal.Goal;
import dev.tailbound.worker.bounds.goal.HotSpot;
import dev.tailbound.worker.bounds.goal.QuantityOfInterest;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.physics.MaterialField;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Bounds outputs by the error in the constitutive relation (Prager and Synge, 1947; Ladevèze, 2008). With the primal
 * and adjoint errors d and d̃, of energy norms e and ẽ,
 *
 * <pre>|L(u_exact) − L(u) − I| ≤ ½ e ẽ,   I = ½ (d̃, d) + (H ε(ũ), d)</pre>
 *
 * on any mesh of straight cells. The last term vanishes in exact arithmetic, so its size also measures round-off. Not
 * thread-safe.
 */
public final class ErrorEstimator {
    /** Relative to the product of the energy norms, the least half-width. */
    static final double ROUND_OFF = 1e-12;

    /** A measured error counts against strictness if it is above this share of the half-width and of that product. */
    private static final double NOTABLE = 0.2;

    private static final double NEGLIGIBLE = 1e-8;

    private final LinearSystem system;
    private final FunctionSpace space;
    private final MaterialField material;
    private final Factorisation factorisation;
    private final double[] solution;
    private final Equilibration equilibration;
    private final FiniteElementStress plain;
    private @Nullable AdmissibleStress primalStress;

    /**
     * Prepares bounds on one solution.
     *
     * @param system on a space that is not curved
     * @param factorisation of its matrix
     * @param equilibration of the same system and materials
     */
    public ErrorEstimator(
            LinearSystem system,
            MaterialField material,
            Factorisation factorisation,
            double[] solution,
            Equilibration equilibration) {
        this.system = system;
        this.material = material;
        this.factorisation = factorisation;
        this.solution = solution;
        this.equilibration = equilibration;
        space = system.space();
        plain = new FiniteElementStress(space, material);
    }

    /** Bounds each goal, whose form takes on the tractions that balance it if the body is free. */
    public ErrorBounds bound(List<? extends Goal> goals) {
        Pass first = pass(goals.stream()
                .filter(QuantityOfInterest.class::isInstance)
                .map(QuantityOfInterest.class::cast)
                .toList());
        Iterator<OutputBound> linear = first.bounds().iterator();
        List<OutputBound> bounds = new ArrayList<>();
        for (Goal goal : goals) {
            bounds.add(goal instanceof HotSpot spot ? new HotSpotBound(this, first, spot).bound() : linear.next());
        }
        double[] errors = first.primal().squares.clone();
        Vectors.addTo(errors, 1, first.data().oscillation);
        return new ErrorBounds(bounds, errors, first.primal().energies);
    }

    /**
     * The bounds on some linear outputs, and the primal error that they share.
     *
     * @param estimates for each output, the part of its half-width that is estimated and not proven
     */
    record Pass(List<OutputBound> bounds, double[] estimates, ConstitutiveRelationError primal, DataError data) {}

    /** The centre of the hypercircle in a cell, ½ (H ε(u) + σ̂). The exact H ε lies within ½ e of it. */
    double[] centre(ConstitutiveRelationError primal, int cell) {
        double[] field = new double[primal.admissible.fieldLength()];
        double[] own = new double[field.length];
        primal.admissible.write(cell, field);
        plain.write(solution, cell, own);
        Vectors.addTo(field, 1, own);
        return Vectors.scaled(field, 0.5);
    }

    Pass pass(List<QuantityOfInterest> goals) {
        List<double[]> vectors = goals.stream()
                .map(goal -> system.supports().modes().balance(goal.form()))
                .toList();
        List<double[]> adjoints = factorisation.solve(vectors);
        adjoints.forEach(system.supports().modes()::remove);
        List<Equilibration.LoadCase> cases = new ArrayList<>(
                List.of(new Equilibration.LoadCase(system.loads().load(), solution)));
        for (int g = 0; g < goals.size(); g++) {
            cases.add(new Equilibration.LoadCase(goals.get(g).form(), adjoints.get(g)));
        }
        List<ConstitutiveRelationError> all = measure(cases);
        ConstitutiveRelationError primal = all.get(0);
        DataError data = new DataError(system, material, primal);
        List<OutputBound> bounds = new ArrayList<>();
        for (int g = 0; g < goals.size(); g++) {
            bounds.add(enclose(goals.get(g), Vectors.dot(vectors.get(g), solution), primal, all.get(g + 1), data));
        }
        double[] estimates = all.stream()
                .skip(1)
                .mapToDouble(adjoint -> Vectors.sum(data.indicators(adjoint)) + data.balancing(adjoint))
                .toArray();
        return new Pass(bounds, estimates, primal, data);
    }

    private List<ConstitutiveRelationError> measure(List<Equilibration.LoadCase> cases) {
        List<AdmissibleStress> admissible = new ArrayList<>(primalStress == null ? List.of() : List.of(primalStress));
        admissible.addAll(equilibration.equilibrate(cases.subList(admissible.size(), cases.size())));
        primalStress = admissible.get(0);
        List<ConstitutiveRelationError> all = IntStream.range(0, cases.size())
                .mapToObj(k -> new ConstitutiveRelationError(space, material, cases.get(k), admissible.get(k)))
                .toList();
        for (int cell = 0; cell < space.mesh().cells(); cell++) {
            for (ConstitutiveRelationError error : all) {
                error.measure(plain, cell, all.get(0));
            }
        }
        return all;
    }

    private OutputBound enclose(
            QuantityOfInterest goal,
            double work,
            ConstitutiveRelationError primal,
            ConstitutiveRelationError adjoint,
            DataError data) {
        double middle =
                work + goal.constant() + 0.5 * adjoint.overlap + adjoint.residual + data.imposedCorrection(adjoint);
        double[] indicators = data.indicators(adjoint);
        share(0.5, primal.squares, adjoint.squares, indicators);
        share(1, data.oscillation, adjoint.squares, indicators);
        for (int cell = 0; cell < indicators.length; cell++) {
            // The overlap leaves out the product of what the two prestresses' projections miss.
            indicators[cell] += 0.5 * Math.sqrt(primal.load.remainder(cell) * adjoint.load.remainder(cell));
            indicators[cell] += data.missedWork(adjoint, cell);
        }
        double before = Vectors.sum(indicators);
        double quadrature = QuadratureError.measure(goal, plain, material, primal, adjoint, indicators)
                + Vectors.sum(indicators)
                - before;
        double primalResidual = primal.admissible.residualNorm();
        double adjointResidual = adjoint.admissible.residualNorm();
        double residual = 4 * Math.abs(adjoint.residual)
                + primalResidual * (root(adjoint.squares) + adjointResidual)
                + adjointResidual * (root(primal.squares) + root(data.oscillation));
        double scale = root(primal.energies) * root(adjoint.energies);
        double halfWidth = before
                + goal.constantError()
                + quadrature
                + residual
                + data.balancing(adjoint)
                + ROUND_OFF * (scale + Math.abs(middle));
        if (!Double.isFinite(middle + halfWidth)) {
            throw new ArithmeticException("the bounds overflow");
        }
        Set<Caveat> caveats = data.caveats();
        double notable = Math.max(NOTABLE * halfWidth, NEGLIGIBLE * (scale + Math.abs(middle)));
        if (quadrature > notable) {
            caveats.add(Caveat.QUADRATURE);
        }
        if (residual > notable) {
            caveats.add(Caveat.ROUND_OFF);
        }
        return new OutputBound(Interval.around(middle, halfWidth), indicators, scale, caveats);
    }

    static double root(double[] squares) {
        return Math.sqrt(Vectors.sum(squares));
    }

    /** Shares {@code factor} × e ẽ among the cells as ½ ((ẽ / e) e_T² + (e / ẽ) ẽ_T²). */
    private static void share(double factor, double[] squares, double[] adjointSquares, double[] indicators) {
        double norm = root(squares);
        double adjointNorm = root(adjointSquares);
        if (norm != 0 && adjointNorm != 0) {
            Vectors.addTo(indicators, 0.5 * factor * adjointNorm / norm, squares);
            Vectors.addTo(indicators, 0.5 * factor * norm / adjointNorm, adjointSquares);
        }
    }
}
