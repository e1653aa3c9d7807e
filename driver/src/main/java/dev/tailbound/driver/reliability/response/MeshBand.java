package dev.tailbound.driver.reliability.response;

import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.surface.ConstantSurface;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.common.surrogate.kriging.Kriging;
import dev.tailbound.common.surrogate.kriging.KrigingTrainer;
import dev.tailbound.common.surrogate.kriging.TrainingPoint;
import dev.tailbound.worker.limitstate.HalfWidthSurface;
import dev.tailbound.worker.limitstate.ModelCoordinates;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Learns the half-width of one response's bounds.
 *
 * <p>Errors of the mesh may all lean one way, so no number of solves averages them out. The band follows the solves
 * that are final: those that met their target, or could not. While the mesh can be refined it is their widest. Once it
 * cannot, and their widths differ, it is kriged in its logarithm. A looser solve carries the excess as noise, and the
 * band widens to its own bounds around it.
 */
final class MeshBand {
    /** A solve within this factor of its target has met it. */
    private static final double SLACK = 1.3;

    /** With fewer final solves, the band is itself in doubt, and that doubt asks for more. */
    private static final int ENOUGH = 5;

    /** Widths that differ by less than this factor are taken as one. */
    private static final double ALIKE = 1.5;

    /**
     * One solve of the response.
     *
     * @param effect the half-width that it gives the rescaled limit state
     */
    record Solve(double[] u, double halfWidth, double effect, boolean spent) {}

    /** The band, or null where every solve is exact, and the noise with which each solve enters kriging. */
    record Fit(@Nullable ResponseSurface halfWidth, double[] noise) {}

    private final ModelCoordinates coordinates;
    private final KrigingTrainer trainer = new KrigingTrainer(false);

    MeshBand(JointDistribution inputs, int[] variables) {
        coordinates = new ModelCoordinates(inputs, variables, false);
    }

    Fit train(List<Solve> solves, double target) {
        Predicate<Solve> isFinal = solve -> solve.spent || solve.effect <= SLACK * target;
        List<Solve> settled = solves.stream().filter(isFinal).toList();
        DoubleSummaryStatistics widths =
                settled.stream().mapToDouble(Solve::halfWidth).summaryStatistics();
        double widest = solves.stream().mapToDouble(Solve::halfWidth).max().orElse(0);
        if (widest == 0) {
            return new Fit(null, new double[solves.size()]);
        }
        double unit = Math.max(
                1e-9 * widest,
                settled.isEmpty()
                        ? solves.stream()
                                .mapToDouble(solve -> solve.halfWidth * target / solve.effect)
                                .min()
                                .orElseThrow()
                        : widths.getMax());
        ResponseSurface trend = new ConstantSurface(0, settled.size() < ENOUGH ? 0.25 : 0);
        if (settled.size() >= ENOUGH
                && widths.getMax() > ALIKE * widths.getMin()
                && settled.stream().anyMatch(solve -> solve.spent && solve.effect > target)) {
            Kriging model = trainer.train(
                    settled.stream()
                            .map(solve -> TrainingPoint.exact(
                                    coordinates.of(solve.u), StrictMath.log(Math.max(1e-2, solve.halfWidth / unit))))
                            .toList(),
                    false);
            trend = coordinates.lift(
                    new ScaledSurface(model.predictor(0), model.form().warp().scale()));
        }
        List<double[]> points = solves.stream().map(Solve::u).toList();
        double[] logarithms = Points.evaluated(points, trend).mean;
        double[] excess = new double[solves.size()];
        double[] influence = new double[excess.length];
        double[] noise = new double[excess.length];
        for (int i = 0; i < excess.length; i++) {
            Solve solve = solves.get(i);
            double smooth = unit * StrictMath.exp(Math.min(HalfWidthSurface.LARGEST, logarithms[i]));
            excess[i] = Math.max(1, solve.halfWidth / smooth);
            influence[i] = isFinal.test(solve) ? 1 : 1 / (excess[i] * excess[i]);
            noise[i] = isFinal.test(solve) ? 0 : smooth * (excess[i] - 1);
        }
        // Widths that are still unpredictable after many solves are scatter, which more solves would not remove.
        double share = Math.min(1, 3.0 * ENOUGH / Math.max(1, settled.size()));
        return new Fit(
                new HalfWidthSurface(trend, unit, share * share, points.toArray(double[][]::new), excess, influence),
                noise);
    }

    /** A surface times a number. */
    record ScaledSurface(ResponseSurface surface, double factor) implements ResponseSurface {
        @Override
        public double cost() {
            return surface.cost();
        }

        @Override
        public Evaluator evaluator(double... levels) {
            Evaluator inner = surface.evaluator();
            return points -> {
                inner.evaluate(points);
                for (int i = 0; i < points.size; i++) {
                    points.mean[i] *= factor;
                    points.variance[i] *= factor * factor;
                }
            };
        }
    }
}
