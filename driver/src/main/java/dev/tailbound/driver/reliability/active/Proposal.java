package dev.tailbound.driver.reliability.active;

import java.util.List;

/**
 * The points, in standard normal space, that a learner wants solved next.
 *
 * @param probing whether they are far probes: the model may refuse them, and the surrogate is not trained on them
 */
public record Proposal(List<double[]> points, boolean probing) {
    static final Proposal NONE = new Proposal(List.of(), false);

    static Proposal training(List<double[]> points) {
        return new Proposal(points, false);
    }

    static Proposal probes(List<double[]> points) {
        return new Proposal(points, true);
    }

    public boolean isEmpty() {
        return points.isEmpty();
    }
}
