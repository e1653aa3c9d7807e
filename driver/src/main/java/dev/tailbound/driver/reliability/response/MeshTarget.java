package dev.tailbound.driver.reliability.response;

import dev.tailbound.driver.reliability.active.Observation;

/** What a method that bounds the error of the mesh asks of its solves. */
public interface MeshTarget {
    /** The half-width of the rescaled limit state that a solve near failure is asked to reach. */
    double halfWidth();

    /** Whether asking again would not tighten a solve's bounds. */
    boolean isSpent(Observation observation);

    /** A change of the limit state by which Pf changes a little. One more contour is counted there. */
    double gauge();
}
