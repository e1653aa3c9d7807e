package dev.tailbound.driver.execution.solve;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.driver.service.PassRunner;
import dev.tailbound.driver.service.Progress;
import dev.tailbound.worker.classification.Pass;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows a method: keeps its steps and its last surfaces for the report, times its passes, and tells a listener. */
public final class Trace implements Progress {
    /** The estimate after one step, and the model calls so far. */
    public record Step(int step, double pf, Interval interval, long population, long calls) {}

    private static final String LIMIT_STATE = "Limit state";

    private final Ledger ledger;
    private final Consumer<Step> listener;
    private final List<Step> steps = new ArrayList<>();
    private final Map<String, ResponseSurface> surfaces = new LinkedHashMap<>();
    private double classifySeconds;
    private volatile boolean stopped;

    public Trace(Ledger ledger, Consumer<Step> listener) {
        this.ledger = ledger;
        this.listener = listener;
    }

    @Override
    public synchronized void step(double pf, Interval interval, long population) {
        goOn();
        Step step = new Step(steps.size() + 1, pf, interval, population, ledger.calls());
        steps.add(step);
        listener.accept(step);
    }

    @Override
    public synchronized void surfaces(
            ResponseSurface middle, @Nullable ResponseSurface lower, @Nullable ResponseSurface upper) {
        goOn();
        surfaces.clear();
        surfaces.put(LIMIT_STATE, middle);
        if (lower != null && upper != null) {
            surfaces.put("Lower bound", lower);
            surfaces.put("Upper bound", upper);
        }
    }

    public PassRunner timing(PassRunner runner) {
        return new PassRunner() {
            @Override
            public <T> T run(Pass<T> pass) {
                goOn();
                long start = System.nanoTime();
                T summary = runner.run(pass);
                classifySeconds += (System.nanoTime() - start) / 1e9;
                return summary;
            }
        };
    }

    /** Keeps what there is so far. A method that is still running ends at its next step or pass. */
    public synchronized void stop() {
        stopped = true;
    }

    private void goOn() {
        if (stopped) {
            throw new CancellationException("the run has stopped");
        }
    }

    public synchronized List<Step> steps() {
        return List.copyOf(steps);
    }

    public synchronized Optional<Step> latest() {
        return steps.isEmpty() ? Optional.empty() : Optional.of(steps.get(steps.size() - 1));
    }

    /** The last surrogate of the limit state itself, if the method has one. */
    public synchronized @Nullable ResponseSurface surrogate() {
        return surfaces.get(LIMIT_STATE);
    }

    /** By their titles. */
    public Map<String, ResponseSurface> lastSurfaces() {
        return surfaces;
    }

    public double classifySeconds() {
        return classifySeconds;
    }
}
