package dev.tailbound.worker.external;

/** Words for a POSIX shell. */
public final class Shell {
    private Shell() {}

    /** The word in a form that the shell reads back unchanged. */
    public static String quote(String word) {
        return word.matches("[A-Za-z0-9_./:,+@%-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
