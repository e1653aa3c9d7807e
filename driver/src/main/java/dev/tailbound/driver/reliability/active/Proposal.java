package dev.tailbound.driver.reliability.active;

import java.util.List;

/** The points, in standard normal space, that a learner wants solved next. */
public record Proposal(Kind kind, List<double[]> points, List<double[]> probes) {
    /** How the learner is to be answered. */
    public enum Kind {
        /** It has finished, or has nothing to propose. */
        NONE,
        /** It is told the solves of all the points. */
        TRAINING,
        /** It is told the answers to all the probes. The model may refuse them, and the surrogate is not trained on them. */
        PROBING,
        /** The points and the probes join the solves in flight, and it is told the oldest of those. */
        AHEAD,
        /** The probes join the solves in flight, and it is told them all. */
        DRAIN
    }

    static final Proposal NONE = new Proposal(Kind.NONE, List.of(), List.of());

    static Proposal training(List<double[]> points) {
        return points.isEmpty() ? NONE : new Proposal(Kind.TRAINING, points, List.of());
    }

    static Proposal probing(List<double[]> probes) {
        return probes.isEmpty() ? NONE : new Proposal(Kind.PROBING, List.of(), probes);
    }

    public boolean isEmpty() {
        return kind == Kind.NONE;
    }
}
