package dev.tailbound.common.fault;

/** The user's input is wrong. The command line prints the message alone and exits 2. */
public final class InvalidInputException extends RuntimeException {
    private final transient Location where;
    private final String problem;

    public InvalidInputException(Location where, String problem) {
        super(where + ": " + problem);
        this.where = where;
        this.problem = problem;
    }

    public Location where() {
        return where;
    }

    /** The message without its location. */
    public String problem() {
        return problem;
    }
}
