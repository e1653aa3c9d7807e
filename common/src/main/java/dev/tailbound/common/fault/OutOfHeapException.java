package dev.tailbound.common.fault;

/** A solve does not fit in this JVM's heap. That says nothing about its point, so it is never stored or counted as a crash. */
public final class OutOfHeapException extends RunFailedException {
    public OutOfHeapException(String message) {
        super(message);
    }

    /** For a task that cannot tell how much it needs. */
    public static OutOfHeapException inTask() {
        return new OutOfHeapException("a task ran out of memory. Give it more, with JAVA_OPTS=-Xmx8g here or"
                + " spark.executor.memory on a cluster, or run fewer at once, as with --master 'local[1]'");
    }
}
