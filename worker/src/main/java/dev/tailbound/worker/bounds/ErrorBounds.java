package dev.tailbound.worker.bounds;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.sparse.Factorisation;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.fem.Element;
import dev.tailbound.worker.fem.Medium;
import dev.tailbound.worker.fem.Space;
import dev.tailbound.worker.fem.Statics;
import java.util.ArrayList;
import java.util.List;

/**
 * Bounds on outputs from the error in the constitutive relation (Prager and Synge, 1947; Ladevèze, 2008). With the primal
 * and adjoint discrepancies d and d̃, of energy norms e and ẽ,
 *
 * <pre>|L(u_exact) − L(u) − I| ≤ ½ e ẽ,   I = ½ (d̃, d) + (H ε(ũ), d)</pre>
 *
 * on any mesh of straight triangles. The last term vanishes in exact arithmetic, so its size also measures round-off.
 *
 * @param bounds one for each goal
 * @param errors each triangle's share of e²
 * @param energies each triangle's share of the solution's squared energy norm
 */
public record ErrorBounds(List<Bound> bounds, double[] errors, double[] energies) {
    /** Relative to the product of the energy norms, the least half-width. */
    private static final double ROUND_OFF = 1e-12;

    /**
     * Bounds each goal.
     *
     * @param statics on a space that is not bent
     * @param factorisation of its matrix
     * @param edges of the degree of its loads
     */
    public static ErrorBounds of(
            Statics statics,
            Medium medium,
            Factorisation factorisation,
            double[] solution,
            EdgeSpace edges,
            List<Goal> goals) {
        Space space = statics.space();
        Equilibrium equilibrium = new Equilibrium(statics, medium, edges);
        List<double[]> vectors = goals.stream()
                .map(goal -> statics.supports().modes().balance(goal.form()))
                .toList();
        List<double[]> adjoints = factorisation.solve(vectors);
        List<Equilibrium.Case> cases =
                new ArrayList<>(List.of(new Equilibrium.Case(statics.loading().load(), solution)));
        double[] values = new double[goals.size()];
        for (int g = 0; g < values.length; g++) {
            values[g] = Vectors.dot(vectors.get(g), solution) + goals.get(g).constant();
            cases.add(new Equilibrium.Case(goals.get(g).form(), adjoints.get(g)));
        }
        List<Discrepancy> all = equilibrium.solve(cases).stream()
                .map(solved -> new Discrepancy(space, medium, equilibrium, solved))
                .toList();
        Discrepancy primal = all.get(0);
        Element element = new Element(space);
        for (int t = 0; t < space.mesh().triangles(); t++) {
            for (Discrepancy discrepancy : all) {
                discrepancy.measure(element, t, primal);
                for (int side = 3 * t; side < 3 * t + 3; side++) {
                    discrepancy.measureFilm(edges, side, primal);
                }
            }
        }
        DataError data = new DataError(statics, medium, primal);
        List<Bound> bounds = new ArrayList<>();
        for (int g = 0; g < values.length; g++) {
            Discrepancy adjoint = all.get(g + 1);
            double middle = values[g]
                    + 0.5 * adjoint.overlap
                    + adjoint.residual
                    + data.imposedCorrection(equilibrium, edges, adjoint);
            double[] indicators = data.indicators(adjoint);
            share(0.5, primal.squares, adjoint.squares, indicators);
            share(1, data.oscillation, adjoint.squares, indicators);
            double scale = Math.sqrt(Vectors.sum(primal.energies)) * Math.sqrt(Vectors.sum(adjoint.energies));
            double halfWidth =
                    Vectors.sum(indicators) + 4 * Math.abs(adjoint.residual) + ROUND_OFF * (scale + Math.abs(middle));
            if (!Double.isFinite(middle + halfWidth)) {
                throw new ArithmeticException("the bounds overflow");
            }
            bounds.add(new Bound(Interval.around(middle, halfWidth), indicators, scale));
        }
        double[] errors = primal.squares.clone();
        Vectors.addTo(errors, 1, data.oscillation);
        return new ErrorBounds(bounds, errors, primal.energies);
    }

    /** Shares {@code factor} × e ẽ among the triangles as ½ ((ẽ / e) e_T² + (e / ẽ) ẽ_T²). */
    private static void share(double factor, double[] squares, double[] adjointSquares, double[] indicators) {
        double norm = Math.sqrt(Vectors.sum(squares));
        double adjointNorm = Math.sqrt(Vectors.sum(adjointSquares));
        if (norm != 0 && adjointNorm != 0) {
            Vectors.addTo(indicators, 0.5 * factor * adjointNorm / norm, squares);
            Vectors.addTo(indicators, 0.5 * factor * norm / adjointNorm, adjointSquares);
        }
    }
}
