package dev.tailbound.worker.lifetime;

import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.ResponseSurface;
import java.util.Arrays;

/**
 * The least plausible limit state at an anchor, for the search of its failures.
 *
 * <p>A long span fails where the processes are near the most extreme values that they take in it, and at one instant those may
 * be far less likely than some other failure. So the search can move their scores outwards: z = v √(1 + b² / |v|²), which
 * gives the tail of the largest of exp(b²/2) values.
 *
 * @param extremes b for each coordinate; 0 for one that stays as it is
 */
public record InstantSurface(InstantLimitState state, Anchor anchor, double[] extremes) implements ResponseSurface {
    /** Keeps the map continuous at the origin. */
    private static final double CORE = 0.01;

    @Override
    public double cost() {
        return state.cost() + state.inputs().cost();
    }

    /** The point of standard normal space at which the limit state is taken for a point of the search. */
    public double[] moved(double[] point) {
        double[][] u =
                Arrays.stream(point).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
        return Arrays.stream(moved(u, 1)).mapToDouble(row -> row[0]).toArray();
    }

    private double[][] moved(double[][] u, int count) {
        double[] squares = new double[count];
        double[][] z = u.clone();
        for (int k = 0; k < u.length; k++) {
            for (int i = 0; i < (extremes[k] > 0 ? count : 0); i++) {
                squares[i] += u[k][i] * u[k][i];
            }
        }
        for (int k = 0; k < u.length; k++) {
            z[k] = extremes[k] > 0 ? u[k].clone() : u[k];
            for (int i = 0; i < (extremes[k] > 0 ? count : 0); i++) {
                z[k][i] *= Math.sqrt(1 + extremes[k] * extremes[k] / (squares[i] + CORE));
            }
        }
        return z;
    }

    @Override
    public Evaluator evaluator(double... levels) {
        Instants[] block = {new Instants(state, 0)};
        return (Points points) -> {
            if (block[0].times.length < points.mean.length) {
                block[0] = new Instants(state, points.mean.length - 1);
            }
            block[0].evaluate(moved(points.u, points.size), anchor, points.size);
            for (int i = 0; i < points.size; i++) {
                // An undefined point draws the paths there, and they report it.
                points.mean[i] = Double.isNaN(block[0].least[i]) ? Double.NEGATIVE_INFINITY : block[0].least[i];
                points.variance[i] = 0;
            }
        };
    }
}
