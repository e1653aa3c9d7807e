package dev.tailbound.driver.reliability.active;

import dev.tailbound.worker.classification.Candidate;
import java.util.List;

/** Chooses the next points to solve. */
public interface LearningRule {
    /** At most {@code count} well-spread points among one contour's candidates, which are at least one. */
    List<double[]> pick(int contour, List<Candidate> candidates, int count);

    /** The same, for a rule that can allow for the {@code pending} points, whose solves have not come back. */
    default List<double[]> pick(int contour, List<Candidate> candidates, int count, List<double[]> pending) {
        return pick(contour, candidates, count);
    }
}
