package dev.tailbound.driver.cli;

/** The exit statuses. */
final class Status {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int INVALID = 2;
    static final int NOT_CONVERGED = 3;

    private Status() {}
}
