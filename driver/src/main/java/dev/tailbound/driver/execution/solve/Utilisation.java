package dev.tailbound.driver.execution.solve;

import dev.tailbound.common.model.Solution;
import dev.tailbound.worker.solve.Outcome;

/** How busy one run's new solves have kept the cluster. It is for messages alone, and is safe for several threads. */
public final class Utilisation {
    private long first;
    private long last;
    private boolean started;
    private long solves;
    private double seconds;

    synchronized void starting() {
        first = started ? first : System.nanoTime();
        started = true;
    }

    synchronized void ended(Outcome outcome) {
        last = System.nanoTime();
        solves++;
        if (outcome instanceof Outcome.Solved solved) {
            Solution.Seconds took = solved.solution().seconds();
            seconds += took.mesh() + took.solve() + took.bounds();
        }
    }

    /** How many have ended. */
    public synchronized long solves() {
        return solves;
    }

    public synchronized double meanSeconds() {
        return solves == 0 ? 0 : seconds / (double) solves;
    }

    /** The mean number that were running, from the start of the first to the end of the last. */
    public synchronized double meanRunning() {
        return solves == 0 ? 0 : seconds / ((last - first) / 1e9);
    }
}
