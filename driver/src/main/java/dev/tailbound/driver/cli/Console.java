package dev.tailbound.driver.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/** Results go to standard output, and all else to standard error. Progress is one line on a terminal, many in a log. */
final class Console {
    private static final String ERASE_LINE = "\r\u001b[K";

    private final PrintStream out;
    private final PrintStream err;
    private final boolean terminal;
    private boolean lineOpen;
    private boolean silenced;

    Console(PrintStream out, PrintStream err, boolean terminal) {
        this.out = out;
        this.err = err;
        this.terminal = terminal;
    }

    /** Only the launcher can tell whether standard error is a terminal. */
    static Console system() {
        PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
        PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);
        // A user's model, or a library, may print; standard output is for the result alone.
        System.setOut(err);
        return new Console(out, err, Boolean.getBoolean("tailbound.terminal"));
    }

    PrintStream out() {
        return out;
    }

    PrintStream err() {
        return err;
    }

    synchronized void result(String text) {
        closeLine();
        out.print(text);
        out.flush();
    }

    synchronized void note(String line) {
        closeLine();
        if (!silenced) {
            err.println(line);
        }
    }

    synchronized void progress(String line) {
        if (!terminal) {
            note(line);
        } else if (!silenced) {
            err.print(ERASE_LINE + line);
            err.flush();
            lineOpen = true;
        }
    }

    /** Says one last thing, so that the errors of a run that is being torn down stay unsaid. */
    synchronized void farewell(String line) {
        note(line);
        silenced = true;
    }

    private void closeLine() {
        if (lineOpen) {
            err.print(ERASE_LINE);
            err.flush();
            lineOpen = false;
        }
    }
}
