package dev.tailbound.common.surface;

import java.util.Arrays;

/** The same exact value everywhere. */
public record ConstantSurface(double value) implements ResponseSurface {
    @Override
    public double cost() {
        return 0;
    }

    @Override
    public Evaluator evaluator(double... levels) {
        return points -> {
            Arrays.fill(points.mean, 0, points.size, value);
            Arrays.fill(points.variance, 0, points.size, 0);
        };
    }
}
