package dev.tailbound.common.fault;

/** A solve does not fit in this JVM's heap. That says nothing about its point, so it is never stored or counted as a crash. */
public final class OutOfHeapException extends RunFailedException {
    public OutOfHeapException(String message) {
        super(message);
    }
}
