package dev.tailbound.worker.analysis;

import dev.tailbound.common.fault.OutOfHeapException;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;

/**
 * The part of this JVM's heap that one solve may use. Solves wait in turn until theirs is free, so an executor runs as many
 * side by side as fit. A solve gives its share up before it asks for a larger one, so none waits while holding any. Waiting
 * changes no result. Not thread-safe.
 */
public final class HeapShare implements AutoCloseable {
    private static final long MEGABYTE = 1 << 20;

    /** The rest is for Spark, for cached meshes, and for the garbage collector to work in. */
    private static final int CAPACITY =
            (int) Math.min(Integer.MAX_VALUE, Math.max(1, Runtime.getRuntime().maxMemory() / MEGABYTE * 55 / 100));

    private static final Semaphore FREE = new Semaphore(CAPACITY, true);

    private int held;
    private int unknowns;
    private long needed;

    /** Waits until there is room to solve on a mesh. One that seems too large for the heap is tried alone. */
    public void admit(Discretisation mesh, boolean bounded) {
        close();
        unknowns = mesh.straight().unknowns();
        needed = mesh.solveBytes(bounded) / MEGABYTE;
        int share = (int) Math.min(needed, CAPACITY);
        try {
            // A small solve need not queue behind a large one.
            if (share > 0) {
                FREE.acquire(share);
            }
            held = share;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the solve was interrupted");
        }
    }

    /** What the user is told when the heap has run out after all. */
    public OutOfHeapException shortfall() {
        long heap = Runtime.getRuntime().maxMemory() / MEGABYTE;
        long advised = Math.max(2 * needed, 3 * heap / 2) / 1024 + 1;
        return new OutOfHeapException(String.format(
                Locale.ROOT,
                "a solve ran out of memory on a mesh of %,d unknowns, which needs about %,d MB; the whole heap is %,d"
                        + " MB. Give it more, with JAVA_OPTS=-Xmx%dg here or spark.executor.memory=%dg on a cluster, or"
                        + " ask for a coarser mesh or tolerance",
                unknowns,
                needed,
                heap,
                advised,
                advised));
    }

    @Override
    public void close() {
        FREE.release(held);
        held = 0;
    }
}
