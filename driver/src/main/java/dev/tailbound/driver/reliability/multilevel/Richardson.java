package dev.tailbound.driver.reliability.multilevel;

import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.driver.reliability.simulation.ProbabilityEstimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The observed order of convergence, from points that were solved on several meshes (Roache 1998).
 *
 * <p>Three meshes in a row give the order α that solves (h₀^α - h₁^α) / (h₁^α - h₂^α) = (g₀ - g₁) / (g₁ - g₂). The changes
 * are summed over the points first, which averages out the noise of remeshing.
 *
 * @param rate the order of the two finest triples, each weighted by its points; 1 stands in where there is none
 * @param direction +1 if coarse meshes overstate the limit state, and -1 if they understate it
 * @param lastChange the root mean square change of the limit state between the two finest meshes
 */
record Richardson(Regime regime, double rate, double direction, double lastChange) {
    private static final double LEAST_RATE = 0.2;
    private static final double MOST_RATE = 6;

    /** How the limit state settles as the mesh is refined. */
    enum Regime {
        /** It does not depend on the mesh beyond round-off. */
        EXACT,
        /** Three meshes give an order, and any more agree with it. */
        ASYMPTOTIC,
        /** It moves one way by shrinking steps, but at no steady order. */
        UNSTEADY,
        /** Its steps change sign, so that they have no order. */
        OSCILLATING,
        /** Its steps do not shrink. */
        DIVERGING
    }

    /** From each point's values on each mesh, NaN where it was not solved. At least one point is on every mesh. */
    static Richardson of(MeshHierarchy meshes, Collection<double[]> rows) {
        int last = meshes.count() - 1;
        double direction = Math.copySign(
                1,
                rows.stream()
                        .mapToDouble(g -> g[last - 2] - g[last - 1])
                        .filter(Double::isFinite)
                        .sum());
        double size = rows.stream()
                .mapToDouble(g -> Math.abs(g[0]))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        double lastChange = change(rows, last);
        if (Math.max(lastChange, change(rows, last - 1)) <= 1e-9 * size) {
            return new Richardson(Regime.EXACT, 1, direction, lastChange);
        }
        double[] orders = IntStream.rangeClosed(Math.max(2, last - 2), last)
                .mapToDouble(fine -> order(meshes, rows, fine))
                .toArray();
        double[] finest = Arrays.copyOfRange(orders, Math.max(0, orders.length - 2), orders.length);
        if (Arrays.stream(finest).anyMatch(Double::isNaN)) {
            boolean growing = lastChange > 1.5 * change(rows, 1);
            return new Richardson(
                    growing ? Regime.DIVERGING : Regime.OSCILLATING,
                    1,
                    direction,
                    Math.max(lastChange, change(rows, last - 1)));
        }
        double onFinest = (double) rows.stream()
                .filter(g -> Double.isFinite(g[last - 2] + g[last - 1] + g[last]))
                .count();
        double onNext = (double) rows.stream()
                .filter(g -> Double.isFinite(g[0] + g[last - 2] + g[last - 1]))
                .count();
        double rate = (onNext * finest[0] + onFinest * finest[finest.length - 1]) / (onNext + onFinest);
        if (rate < LEAST_RATE) {
            return new Richardson(Regime.DIVERGING, 1, direction, lastChange);
        }
        boolean steady =
                Arrays.stream(orders).allMatch(order -> Math.abs(order - rate) <= 0.35 * rate) && rate < MOST_RATE - 1;
        return new Richardson(steady ? Regime.ASYMPTOTIC : Regime.UNSTEADY, rate, direction, lastChange);
    }

    private static double change(Collection<double[]> rows, int fine) {
        return Math.sqrt(rows.stream()
                .mapToDouble(g -> g[fine - 1] - g[fine])
                .filter(Double::isFinite)
                .map(d -> d * d)
                .average()
                .orElse(0));
    }

    /** The order of the three meshes that end at {@code fine}; NaN if the ratio of their changes is not positive. */
    private static double order(MeshHierarchy meshes, Collection<double[]> rows, int fine) {
        double first = 0;
        double second = 0;
        for (double[] g : rows) {
            double total = g[fine - 2] - g[fine];
            if (Double.isFinite(total + g[fine - 1])) {
                first += Math.signum(total) * (g[fine - 2] - g[fine - 1]);
                second += Math.signum(total) * (g[fine - 1] - g[fine]);
            }
        }
        double ratio = first / second;
        if (!(ratio > 0)) {
            return Double.NaN;
        }
        UnivariateFunction excess = rate -> (meshes.level(fine - 2, rate) - meshes.level(fine - 1, rate))
                        / (meshes.level(fine - 1, rate) - meshes.level(fine, rate))
                - ratio;
        if (excess.value(0.01) >= 0 || excess.value(MOST_RATE) <= 0) {
            return excess.value(0.01) >= 0 ? 0 : MOST_RATE;
        }
        return new BrentSolver(1e-9).solve(200, excess, 0.01, MOST_RATE);
    }

    boolean hasOrder() {
        return regime == Regime.ASYMPTOTIC || regime == Regime.UNSTEADY;
    }

    /**
     * How far the limit state at h = 0 may be off, in units of the finest mesh's error. An order above 2 predicts so
     * small an error that it is given the margin of order 2.
     */
    double doubt(MeshHierarchy meshes) {
        double ratio = meshes.size(meshes.count() - 2) / meshes.size(meshes.count() - 1);
        double modesty = (StrictMath.pow(ratio, rate) - 1) / (StrictMath.pow(ratio, Math.min(rate, 2)) - 1);
        // Three meshes cannot show that their order is steady.
        return modesty * (regime != Regime.ASYMPTOTIC ? 2 : meshes.count() > 3 ? 0.5 : 1);
    }

    /** Without an order: how far the limit state on the finest mesh may be off, by Roache's cautious factor. */
    double band() {
        return 3 * lastChange;
    }

    /** Adds the values of Pf on the meshes, and what the regime means for the answer. */
    Estimate conclude(Estimate estimate, MeshHierarchy meshes, List<ProbabilityEstimate> onMeshes) {
        List<Finding.MeshValue> values = new ArrayList<>();
        for (int mesh = 0; mesh < meshes.count(); mesh++) {
            values.add(
                    new Finding.MeshValue(meshes.size(mesh), onMeshes.get(mesh).pf()));
        }
        values.add(new Finding.MeshValue(0, estimate.pf()));
        double finest = onMeshes.get(meshes.count() - 1).pf();
        double index = hasOrder()
                ? (regime == Regime.ASYMPTOTIC ? 1.25 : 3) * Math.abs(estimate.pf() / finest - 1)
                : Double.NaN;
        List<Finding> findings = List.of(new Finding.Convergence(values, hasOrder() ? rate : Double.NaN, index));
        String outside = "The meshes are not in the asymptotic range: ";
        return switch (regime) {
            case EXACT, ASYMPTOTIC -> estimate.with(List.of(), findings);
            case UNSTEADY ->
                estimate.with(
                        List.of(
                                outside
                                        + "the observed order changes from one size to the next, so the interval is widened. Add finer sizes."),
                        findings);
            case OSCILLATING ->
                estimate.with(
                        List.of(outside
                                + "the limit state does not move one way as they are refined, so it has no order and is not extrapolated."
                                + " Pf is the finest mesh's, and the interval allows three times the last changes."),
                        findings);
            case DIVERGING ->
                estimate.with(
                                List.of(
                                        outside
                                                + "the limit state's changes do not shrink. A stress at a sharp corner has no finite limit."),
                                findings)
                        .distrusted(
                                "the limit state does not converge as the mesh is refined, so Pf is only that of the finest mesh");
        };
    }
}
