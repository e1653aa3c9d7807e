package dev.tailbound.common.study;

/**
 * What becomes of a solve that does not finish.
 *
 * @param timeout in seconds, for each attempt; infinite if there is none
 * @param retries further attempts after the first
 */
public record CrashPolicy(double timeout, int retries, OnError onError) {
    public static final CrashPolicy STRICT = new CrashPolicy(Double.POSITIVE_INFINITY, 0, OnError.ABORT);

    /** How a point counts once its attempts are used up. */
    public enum OnError {
        ABORT,
        FAILED,
        BRACKET
    }
}
