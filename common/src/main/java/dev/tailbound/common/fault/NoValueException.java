package dev.tailbound.common.fault;

/** The limit state has no value at one point: it is NaN there, or the solver crashed. A search may step back. */
public final class NoValueException extends RunFailedException {
    public NoValueException(String message) {
        super(message);
    }
}
