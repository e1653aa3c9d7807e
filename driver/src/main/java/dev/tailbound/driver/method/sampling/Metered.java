package dev.tailbound.driver.method.sampling;

import dev.tailbound.common.surface.Surface;

/** Counts the evaluations that the driver makes of a surface, and refuses those beyond a limit. */
final class Metered implements Surface {
    /** The limit would be passed. */
    static final class Exhausted extends RuntimeException {}

    private final Surface surface;
    private final long limit;
    private long used;

    Metered(Surface surface, long limit) {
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
