package dev.tailbound.worker.limitstate;

import dev.tailbound.common.kernel.Kernels;
import dev.tailbound.common.surface.ConstantSurface;
import dev.tailbound.common.surface.ResponseSurface;
import java.util.Arrays;

/**
 * The half-width of one output's bounds, as a function of the point: a smooth trend, times a factor that Shepard's
 * method interpolates from the solves. The factor is 1 or more, so at a solve the result is at least its own half-width.
 *
 * @param logTrend the logarithm of the trend, in units of {@code unit}
 * @param solves their points
 * @param excess the factor at each solve
 * @param influence how far each solve's factor reaches, at most 1. A solve that kriging hardly heeds has little
 */
public record HalfWidthSurface(
        ResponseSurface logTrend,
        double unit,
        double varianceShare,
        double[][] solves,
        double[] excess,
        double[] influence)
        implements ResponseSurface {
    /** The trend is not followed beyond this logarithm, where it would be an extrapolation. */
    public static final double LARGEST = 3;

    /** A number that the half-width exceeds nowhere, even with {@link #CERTAIN} deviations added. */
    public double greatest() {
        double logarithm = logTrend instanceof ConstantSurface constant ? constant.value() : LARGEST;
        return unit
                * StrictMath.exp(logarithm)
                * (Arrays.stream(excess).max().orElse(1) + CERTAIN * Math.sqrt(varianceShare));
    }

    @Override
    public double cost() {
        return logTrend.cost() + 3 + solves.length * (0.7 + 0.2 * solves[0].length);
    }

    @Override
    public Evaluator evaluator(double... levels) {
        Evaluator trend = logTrend.evaluator();
        double[][] work = new double[3][0];
        return points -> {
            int n = points.size;
            if (work[0].length < n) {
                Arrays.setAll(work, k -> new double[points.mean.length]);
            }
            Arrays.fill(work[1], 0, n, 0);
            Arrays.fill(work[2], 0, n, 0);
            for (int j = 0; j < solves.length; j++) {
                Arrays.fill(work[0], 0, n, 1e-30);
                for (int k = 0; k < solves[j].length; k++) {
                    addSquares(points.u[k], solves[j][k], work[0], n);
                }
                addWeights(work[0], influence[j], excess[j], work[1], work[2], n);
            }
            trend.evaluate(points);
            for (int i = 0; i < n; i++) {
                points.mean[i] = -Math.min(LARGEST, points.mean[i]);
            }
            Kernels.get().gaussian(points.mean, 0, n);
            for (int i = 0; i < n; i++) {
                double smooth = unit * points.mean[i];
                points.variance[i] = smooth * smooth * varianceShare * Math.min(1, points.variance[i]);
                points.mean[i] = smooth * work[2][i] / work[1][i];
            }
        };
    }

    private static void addSquares(double[] u, double centre, double[] squares, int n) {
        for (int i = 0; i < n; i++) {
            squares[i] += (u[i] - centre) * (u[i] - centre);
        }
    }

    private static void addWeights(
            double[] squares, double influence, double value, double[] weights, double[] sums, int n) {
        for (int i = 0; i < n; i++) {
            double weight = influence / (squares[i] * squares[i]);
            weights[i] += weight;
            sums[i] += weight * value;
        }
    }
}
