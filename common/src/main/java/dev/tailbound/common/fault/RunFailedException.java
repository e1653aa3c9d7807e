package dev.tailbound.common.fault;

/** A valid study could not be carried through. The command line prints the message alone and exits 1. */
public class RunFailedException extends RuntimeException {
    public RunFailedException(String message) {
        super(message);
    }

    public RunFailedException(String message, Throwable cause) {
        super(message, cause);
    }
}
