package dev.tailbound.worker.classification;

import java.util.Arrays;

/**
 * A point whose sign is in doubt.
 *
 * @param priority higher for a better candidate
 * @param doubt its weight times the probability that its sign is wrong
 */
public record Candidate(double[] point, double priority, double doubt) implements Comparable<Candidate> {
    /** The best first. Ties go by the point, so that the order never depends on how the work was split. */
    @Override
    public int compareTo(Candidate other) {
        int order = Double.compare(other.priority, priority);
        return order != 0 ? order : Arrays.compare(point, other.point);
    }
}
