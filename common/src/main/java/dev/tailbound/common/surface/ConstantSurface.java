package dev.tailbound.common.surface;

import java.util.Arrays;

/** The same value everywhere, with the same variance. */
public record ConstantSurface(double value, double variance) implements ResponseSurface {
    public ConstantSurface(double value) {
        this(value, 0);
    }

    @Override
    public double cost() {
        return 0;
    }

    @Override
    public Evaluator evaluator(double... levels) {
        return points -> {
            Arrays.fill(points.mean, 0, points.size, value);
            Arrays.fill(points.variance, 0, points.size, variance);
        };
    }
}
