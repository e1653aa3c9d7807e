package dev.tailbound.worker.lifetime;

/**
 * The kind of instant through which paths are drawn.
 *
 * @param process for a pulse, its position among the processes; else {@link #NO_PULSE}
 * @param from with {@code to}, the part of the span in which the instant lies, as shares of it
 */
public record Anchor(Kind kind, int process, double from, double to) {
    static final int NO_PULSE = -1;

    public static final Anchor START = new Anchor(Kind.START, NO_PULSE, 0, 0);
    public static final Anchor END = new Anchor(Kind.END, NO_PULSE, 1, 1);
    public static final Anchor GRID = grid(0, 1);
    public static final Anchor NONE = new Anchor(Kind.NONE, NO_PULSE, 0, 1);

    /** Every path that fails is counted by the first of these at which it does. Those of the grid and the pulses rank alike. */
    public enum Kind {
        START,
        END,
        GRID,
        PULSE,
        /** Plain paths, which need not fail anywhere. */
        NONE
    }

    public static Anchor pulse(int process) {
        return new Anchor(Kind.PULSE, process, 0, 1);
    }

    public static Anchor grid(double from, double to) {
        return new Anchor(Kind.GRID, NO_PULSE, from, to);
    }

    /** The instant that the coordinate of {@code t} stands for, given as a share of its part of the span. */
    double instant(double share, double span) {
        return (from + share * (to - from)) * span;
    }
}
