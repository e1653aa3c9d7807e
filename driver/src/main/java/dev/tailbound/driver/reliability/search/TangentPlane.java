package dev.tailbound.driver.reliability.search;

import dev.tailbound.common.surface.Vectors;
import java.util.List;
import java.util.stream.IntStream;

/** A limit state's value and gradient at a point. */
public record TangentPlane(double[] point, double value, double[] gradient) {
    /** The points at which {@link #of} needs values: one for each variable, a step to the side of {@code towards}. */
    public static List<double[]> stencil(double[] point, double[] towards, double step) {
        return IntStream.range(0, point.length)
                .mapToObj(k -> {
                    double[] moved = point.clone();
                    moved[k] += Math.copySign(step, towards[k]);
                    return moved;
                })
                .toList();
    }

    /** By one-sided differences on a {@link #stencil}. A value that is not finite gives no slope. */
    public static TangentPlane of(double[] point, double value, List<double[]> stencil, double[] values) {
        double[] gradient = new double[point.length];
        for (int k = 0; k < values.length; k++) {
            double slope = (values[k] - value) / (stencil.get(k)[k] - point[k]);
            gradient[k] = Double.isFinite(slope) ? slope : 0;
        }
        return new TangentPlane(point, value, gradient);
    }

    public double at(double[] u) {
        return value + Vectors.dot(gradient, u) - Vectors.dot(gradient, point);
    }

    /** The unit vector along which the limit state falls. */
    public double[] direction() {
        return Vectors.scaled(gradient, -1 / Vectors.norm(gradient));
    }

    /** A value this near to the plane's own is taken to lie on it. */
    public double tolerance() {
        return 0.1 * Math.abs(at(new double[point.length]));
    }

    /** Points beyond the plane's design point by less than {@code depth}, the deepest first. */
    public List<double[]> shallowFailures(double depth) {
        return IntStream.of(3, 2, 1)
                .mapToObj(k -> Vectors.scaled(direction(), beta() + depth * k / 4))
                .toList();
    }

    /** The reliability index of the plane. It is not finite if the limit state is flat here. */
    public double beta() {
        return at(new double[point.length]) / Vectors.norm(gradient);
    }
}
