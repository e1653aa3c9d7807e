package dev.tailbound.driver.reliability.active;

import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.service.Services;
import java.util.List;

/** Runs an {@link ActiveLearner} to its end, by solving the points that it proposes. */
public final class LearningLoop {
    private LearningLoop() {}

    public static Estimate run(Study study, Services services, BudgetedSolver solves, Strategy strategy) {
        ActiveLearner learner = new ActiveLearner(study, services, solves, strategy);
        for (List<double[]> points = learner.ask(); !points.isEmpty(); points = learner.ask()) {
            learner.tell(strategy.fidelity().observe(points));
        }
        return learner.estimate();
    }
}
