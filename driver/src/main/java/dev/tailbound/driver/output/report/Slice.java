package dev.tailbound.driver.output.report;

import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.probability.Distribution;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.driver.execution.solve.Ledger;
import dev.tailbound.driver.execution.solve.Resolution;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The limit state in the plane of the two most important variables, through the design point. With one variable, the
 * second axis is the limit state itself.
 *
 * @param projected whether there are more variables, so that the solves do not lie in the plane
 * @param curves by their titles, as segments x0, y0, x1, y1
 */
public record Slice(List<String> axes, boolean projected, Map<String, List<double[]>> curves, List<Solve> solves) {
    /** One solved point. */
    public record Solve(double x, double y, String fidelity, boolean failed) {}

    private static final int GRID = 81;
    private static final int MOST_SOLVES = 1500;

    /**
     * Cuts the slice.
     *
     * @param surrogates by their titles; if there are none, a formula is drawn as it is
     */
    public static Slice of(
            Study study,
            double[] through,
            Map<String, Double> importance,
            Map<String, ResponseSurface> surrogates,
            Ledger ledger) {
        JointDistribution inputs = study.inputs();
        int[] axes = Arrays.stream(inputs.randomVariables())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        i -> -importance.getOrDefault(inputs.names().get(i), 0.0)))
                .limit(2)
                .sorted()
                .mapToInt(Integer::intValue)
                .toArray();
        boolean plane = axes.length == 2;
        int last = axes[axes.length - 1];
        double[] xs = ticks(inputs.marginals().get(axes[0]), through[axes[0]]);
        double[] ys = plane ? ticks(inputs.marginals().get(last), through[last]) : new double[] {0};
        List<double[]> grid = new ArrayList<>();
        // Moving one cell of a field alone leaves its distribution at once, so no curve is drawn.
        for (int k = 0; k < xs.length * ys.length && inputs.fields().isEmpty(); k++) {
            double[] x = through.clone();
            x[last] = ys[k / GRID];
            x[axes[0]] = xs[k % GRID];
            grid.add(x);
        }
        Map<String, List<double[]>> curves = new LinkedHashMap<>();
        if (study.model() == null && (surrogates.isEmpty() || !plane)) {
            double[] g = grid.stream().mapToDouble(study.limitState()::value).toArray();
            curves.put("Limit state", plane ? Contours.zero(xs, ys, g) : graph(xs, g));
        } else if (plane && !surrogates.isEmpty() && inputs.fields().isEmpty()) {
            List<double[]> standard = grid.stream().map(inputs::toStandard).toList();
            surrogates.forEach((title, surface) ->
                    curves.put(title, Contours.zero(xs, ys, Points.evaluated(standard, surface).mean)));
        }
        List<Solve> solves = ledger.rows().stream()
                .filter(row -> !row.crashed())
                .limit(MOST_SOLVES)
                .map(row -> new Solve(
                        row.request().variables()[axes[0]],
                        plane
                                ? row.request().variables()[last]
                                : row.evaluation().g().value(),
                        label(row),
                        row.evaluation().g().value() <= 0))
                .toList();
        return new Slice(
                Arrays.stream(axes).mapToObj(inputs.names()::get).toList(), inputs.dimension() > 2, curves, solves);
    }

    /**
     * Reaches past the design point. A bounded variable's far tails would fill only the picture's very edge, with what a
     * surrogate guesses there.
     */
    private static double[] ticks(Distribution marginal, double through) {
        double usual = Double.isFinite(marginal.support().halfWidth()) ? 2.5 : 4.5;
        double reach = Math.min(Points.REACH, Math.max(usual, Math.abs(marginal.toStandard(through)) + 1));
        return IntStream.range(0, GRID)
                .mapToDouble(i -> marginal.fromStandard(reach * (2.0 * i / (GRID - 1) - 1)))
                .toArray();
    }

    private static List<double[]> graph(double[] xs, double[] g) {
        return IntStream.range(1, xs.length)
                .mapToObj(i -> new double[] {xs[i - 1], g[i - 1], xs[i], g[i]})
                .toList();
    }

    private static String label(Ledger.Row row) {
        Resolution resolution = row.category().resolution();
        if (resolution.meshSize() != null) {
            return "mesh size "
                    + BigDecimal.valueOf(resolution.meshSize())
                            .round(new MathContext(3))
                            .stripTrailingZeros()
                            .toPlainString();
        }
        return resolution.elements() != null
                ? resolution.elements() + " elements"
                : row.request().fidelity() instanceof Fidelity.Adaptive
                                || row.request().fidelity() instanceof Fidelity.Shared
                        ? "adaptive mesh"
                        : "solved";
    }
}
