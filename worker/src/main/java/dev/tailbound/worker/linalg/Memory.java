package dev.tailbound.worker.linalg;

import dev.tailbound.common.fault.RunFailedException;
import java.util.Locale;

/** Refuses work that cannot fit in the heap, before it is begun. */
public final class Memory {
    /** The share of the heap that large arrays can fill. */
    private static final double USABLE = 0.85;

    private Memory() {}

    /** {@code what} ends in a verb, as in "the solve needs". */
    public static void require(long bytes, String what) {
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > USABLE * heap) {
            throw new RunFailedException(String.format(
                    Locale.ROOT,
                    "%s about %.1f GB of memory, and Java has %.1f GB. Use a coarser mesh or a wider tolerance, or"
                            + " give Java more: JAVA_OPTS=-Xmx%dg, or spark.executor.memory on a cluster",
                    what,
                    bytes / USABLE / 0x1p30,
                    heap / 0x1p30,
                    (long) Math.ceil(1.1 * bytes / USABLE / 0x1p30)));
        }
    }
}
