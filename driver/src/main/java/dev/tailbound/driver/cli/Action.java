package dev.tailbound.driver.cli;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.driver.storage.format.RunStatus;
import java.io.UncheckedIOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command. Whatever goes wrong in it becomes a message and an exit status. */
abstract class Action implements Callable<Integer> {
    final Console console;

    @Option(
            names = {"-v", "--verbose"},
            order = 99,
            description = "Show Spark's log, and the stack trace of an error.")
    private boolean verbose;

    private String error = "";
    private boolean curable;

    Action(Console console) {
        this.console = console;
    }

    /** Does the work, and returns the exit status. */
    abstract int perform();

    @Override
    public Integer call() {

        try {
            return perform();
        } catch (InvalidInputException e) {
            return fail(Status.INVALID, e.getMessage(), e);
        } catch (RunFailedException | UncheckedIOException e) {
            return fail(Status.FAILED, e.getMessage(), e);
        } catch (OutOfMemoryError e) {
            return fail(Status.FAILED, "Java ran out of memory. Give it more, as in JAVA_OPTS=-Xmx8g", e);
        } catch (RuntimeException e) {
            return fail(Status.FAILED, "this is a fault in Tailbound; --verbose shows where: " + e, e);
        }
    }

    /** The message of the failure; empty if there was none. */
    String error() {
        return error;
    }

    /** Whether the failure may not happen again. */
    boolean isCurable() {
        return curable;
    }

    private int fail(int status, @Nullable String message, Throwable cause) {
        error = "error: " + message;
        curable = RunStatus.isCurable(cause);
        console.note(error);
        if (verbose) {
            cause.printStackTrace(console.err());
        }
        return status;
    }
}
