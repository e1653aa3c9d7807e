package dev.tailbound.common.fault;

/** The limit state has no value at one point: it is NaN there, or the solver crashed. A search may step back. */
public final class NoValueException extends RunFailedException {
    private final boolean crash;

    public NoValueException(String message) {
        this(message, false);
    }

    public NoValueException(String message, boolean crash) {
        super(message);
        this.crash = crash;
    }

    /** Whether the solver is at fault, rather than the formula. */
    public boolean isCrash() {
        return crash;
    }
}
