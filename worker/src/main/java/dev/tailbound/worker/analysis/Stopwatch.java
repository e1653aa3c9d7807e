package dev.tailbound.worker.analysis;

import dev.tailbound.common.model.Solution;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Supplier;

/** Shares the time of one solve among its stages. Not thread-safe. */
public final class Stopwatch {
    /** What time is spent on. */
    public enum Stage {
        MESH,
        SOLVE,
        BOUNDS
    }

    private final Map<Stage, Double> seconds = new EnumMap<>(Stage.class);

    public <T> T time(Stage stage, Supplier<T> work) {
        long start = System.nanoTime();
        T result = work.get();
        seconds.merge(stage, (System.nanoTime() - start) * 1e-9, Double::sum);
        return result;
    }

    public Solution.Seconds seconds() {
        return new Solution.Seconds(
                seconds.getOrDefault(Stage.MESH, 0.0),
                seconds.getOrDefault(Stage.SOLVE, 0.0),
                seconds.getOrDefault(Stage.BOUNDS, 0.0));
    }
}
