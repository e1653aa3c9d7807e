package dev.tailbound.driver.reliability.simulation;

import dev.tailbound.common.surface.ResponseSurface;

/** Counts the evaluations that the driver makes of a surface, and refuses those beyond a limit. */
final class BudgetedSurface implements ResponseSurface {
    /** The limit would be passed. */
    static final class Exhausted extends RuntimeException {}

    private final ResponseSurface surface;
    private final long limit;
    private long used;

    BudgetedSurface(ResponseSurface surface, long limit) {
        this.surface = surface;
        this.limit = limit;
    }

    long used() {
        return used;
    }

    long left() {
        return limit - used;
    }

    /** Records evaluations that were made elsewhere. */
    void add(long evaluations) {
        used += evaluations;
    }

    @Override
    public double cost() {
        return surface.cost();
    }

    @Override
    public Evaluator evaluator(double... levels) {
        Evaluator inner = surface.evaluator(levels);
        return points -> {
            if (points.size > left()) {
                throw new Exhausted();
            }
            used += points.size;
            inner.evaluate(points);
        };
    }
}
