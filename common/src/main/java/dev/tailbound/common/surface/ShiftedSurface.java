package dev.tailbound.common.surface;

/** The exact function mean - {@code deviations} · deviation - {@code level}: at most zero where failure is plausible. */
public record ShiftedSurface(ResponseSurface surface, double level, double deviations, Side side)
        implements ResponseSurface {
    public ShiftedSurface(ResponseSurface surface, double level, double deviations) {
        this(surface, level, deviations, Side.MIDDLE);
    }

    @Override
    public double cost() {
        return surface.cost();
    }

    @Override
    public Evaluator evaluator(double... levels) {
        Evaluator inner = surface.evaluator();
        return points -> {
            inner.evaluate(points);
            double[] values = points.values(side);
            for (int i = 0; i < points.size; i++) {
                points.mean[i] = values[i] - (level + deviations * Math.sqrt(points.variance[i]));
                points.variance[i] = 0;
            }
        };
    }
}
