package dev.tailbound.common.sparse;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The threads that one factorisation may use. There is one unless the process has the machine to itself, since an
 * executor's other cores belong to other tasks. No result depends on their number.
 */
public final class SolverThreads {
    private static volatile int count = 1;

    private SolverThreads() {}

    public static void allow(int threads) {
        count = threads;
    }

    /** Does the items from 0 up, each by one of some workers that run side by side. */
    static void forEach(int items, Supplier<IntConsumer> workers) {
        AtomicInteger next = new AtomicInteger();
        IntStream threads = IntStream.range(0, Math.min(count, items > 3 ? items : Math.min(items, 1)));
        (count > 1 ? threads.parallel() : threads).forEach(thread -> {
            IntConsumer worker = workers.get();
            for (int item = next.getAndIncrement(); item < items; item = next.getAndIncrement()) {
                worker.accept(item);
            }
        });
    }
}
