package dev.tailbound.worker.classification;

/**
 * Work made of independent blocks. A pass and its summary are records, so that they can travel to executors.
 *
 * @param <T> the summary, whose size does not grow with the number of blocks
 */
public interface Pass<T> {
    long blocks();

    /** The rough cost of one block in nanoseconds, from counts and never from a clock. It only sizes tasks. */
    double blockCost();

    /** The summary of the blocks from {@code from} up to, but not including, {@code to}. */
    T run(long from, long to);

    /** Joins two summaries. Exactly associative and commutative, so that no split of the work changes a bit. */
    T merge(T left, T right);
}
