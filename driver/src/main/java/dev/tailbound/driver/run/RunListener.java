package dev.tailbound.driver.run;

import dev.tailbound.driver.execution.solve.Trace;

/** Is told how a run is getting on, perhaps from several threads. */
public interface RunListener {
    RunListener SILENT = new RunListener() {};

    /** The estimate after one more step. {@code label} names the value of a sweep, and is otherwise empty. */
    default void step(String label, Trace.Step step) {}

    /** A line for the user. */
    default void note(String line) {}
}
