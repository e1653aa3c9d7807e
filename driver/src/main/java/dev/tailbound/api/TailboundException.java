package dev.tailbound.api;

import dev.tailbound.common.fault.InvalidInputException;

/** A study is invalid, or could not be carried through. The message is the one that the command line prints. */
public final class TailboundException extends RuntimeException {
    TailboundException(RuntimeException cause) {
        super(cause.getMessage(), cause);
    }

    /** Whether the study is at fault rather than the run: the command line's exit status 2 rather than 1. */
    public boolean isInvalidInput() {
        return getCause() instanceof InvalidInputException;
    }
}
