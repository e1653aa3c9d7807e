package dev.tailbound.common.fault;

import java.util.Map;

/** An external solver gave no result. */
public final class CrashException extends RunFailedException {
    /** The shell script, among the evidence, that repeats the solve. */
    public static final String RERUN = "rerun.sh";

    private final transient Map<String, byte[]> evidence;

    public CrashException(String cause) {
        this(cause, Map.of());
    }

    public CrashException(String cause, Map<String, byte[]> evidence) {
        super(cause);
        this.evidence = evidence;
    }

    /** The solver's inputs and logs, by file name. */
    public Map<String, byte[]> evidence() {
        return evidence;
    }
}
