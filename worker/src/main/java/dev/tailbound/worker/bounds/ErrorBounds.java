package dev.tailbound.worker.bounds;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.sparse.Factorisation;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.assembly.FiniteElementStress;
import dev.tailbound.worker.assembly.LinearSystem;
import dev.tailbound.worker.bounds.equilibrium.AdmissibleStress;
import dev.tailbound.worker.bounds.equilibrium.Equilibration;
import dev.tailbound.worker.bounds.goal.QuantityOfInterest;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.physics.MaterialField;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Bounds on outputs from the error in the constitutive relation (Prager and Synge, 1947; Ladevèze, 2008). With the primal
 * and adjoint errors d and d̃, of energy norms e and ẽ,
 *
 * <pre>|L(u_exact) − L(u) − I| ≤ ½ e ẽ,   I = ½ (d̃, d) + (H ε(ũ), d)</pre>
 *
 * on any mesh of straight cells. The last term vanishes in exact arithmetic, so its size also measures round-off.
 *
 * @param bounds one for each goal
 * @param errors each cell's share of e²
 * @param energies each cell's share of the solution's squared energy norm
 */
public record ErrorBounds(List<OutputBound> bounds, double[] errors, double[] energies) {
    /** Relative to the product of the energy norms, the least half-width. */
    private static final double ROUND_OFF = 1e-12;

    /**
     * Bounds each goal.
     *
     * @param system on a space that is not curved
     * @param factorisation of its matrix
     * @param equilibration of the same system and materials
     */
    public static ErrorBounds of(
            LinearSystem system,
            MaterialField material,
            Factorisation factorisation,
            double[] solution,
            Equilibration equilibration,
            List<QuantityOfInterest> goals) {
        FunctionSpace space = system.space();

        List<double[]> vectors = goals.stream()
                .map(goal -> system.supports().modes().balance(goal.form()))
                .toList();
        List<double[]> adjoints = factorisation.solve(vectors);
        List<Equilibration.LoadCase> cases = new ArrayList<>(
                List.of(new Equilibration.LoadCase(system.loads().load(), solution)));
        double[] values = new double[goals.size()];
        for (int g = 0; g < values.length; g++) {
            values[g] = Vectors.dot(vectors.get(g), solution) + goals.get(g).constant();
            cases.add(new Equilibration.LoadCase(goals.get(g).form(), adjoints.get(g)));
        }
        List<AdmissibleStress> admissible = equilibration.equilibrate(cases);
        List<ConstitutiveRelationError> all = IntStream.range(0, cases.size())
                .mapToObj(k -> new ConstitutiveRelationError(space, material, cases.get(k), admissible.get(k)))
                .toList();
        ConstitutiveRelationError primal = all.get(0);
        FiniteElementStress plain = new FiniteElementStress(space, material);
        for (int cell = 0; cell < space.mesh().cells(); cell++) {
            for (ConstitutiveRelationError error : all) {
                error.measure(plain, cell, primal);
            }
        }
        DataError data = new DataError(system, material, primal);
        List<OutputBound> bounds = new ArrayList<>();
        for (int g = 0; g < values.length; g++) {
            ConstitutiveRelationError adjoint = all.get(g + 1);
            double middle = values[g] + 0.5 * adjoint.overlap + adjoint.residual + data.imposedCorrection(adjoint);
            double[] indicators = data.indicators(adjoint);
            share(0.5, primal.squares, adjoint.squares, indicators);
            share(1, data.oscillation, adjoint.squares, indicators);
            double scale = Math.sqrt(Vectors.sum(primal.energies)) * Math.sqrt(Vectors.sum(adjoint.energies));
            double halfWidth =
                    Vectors.sum(indicators) + 4 * Math.abs(adjoint.residual) + ROUND_OFF * (scale + Math.abs(middle));
            if (!Double.isFinite(middle + halfWidth)) {
                throw new ArithmeticException("the bounds overflow");
            }
            bounds.add(new OutputBound(Interval.around(middle, halfWidth), indicators, scale));
        }
        double[] errors = primal.squares.clone();
        Vectors.addTo(errors, 1, data.oscillation);
        return new ErrorBounds(bounds, errors, primal.energies);
    }

    /** Shares {@code factor} × e ẽ among the cells as ½ ((ẽ / e) e_T² + (e / ẽ) ẽ_T²). */
    private static void share(double factor, double[] squares, double[] adjointSquares, double[] indicators) {
        double norm = Math.sqrt(Vectors.sum(squares));
        double adjointNorm = Math.sqrt(Vectors.sum(adjointSquares));
        if (norm != 0 && adjointNorm != 0) {
            Vectors.addTo(indicators, 0.5 * factor * adjointNorm / norm, squares);
            Vectors.addTo(indicators, 0.5 * factor * norm / adjointNorm, adjointSquares);
        }
    }
}
