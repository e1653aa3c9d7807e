package dev.tailbound.driver.reliability.active;

import dev.tailbound.common.model.Fidelity;
import java.util.List;
import java.util.function.Supplier;

/** A fidelity rule that can start a solve, and let the learner think while it runs. */
public interface PipelinedRule extends FidelityRule {
    /** Starts to solve one point. The supplier waits for what {@link #observe} would return, and is called once. */
    Supplier<List<Observation>> start(double[] point);

    /** Solves on one mesh, without bounds. */
    static PipelinedRule plain(BudgetedSolver solves, Fidelity fidelity) {
        return new PipelinedRule() {
            @Override
            public List<Observation> observe(List<double[]> points) {
                return solves.at(points, fidelity, false);
            }

            @Override
            public Supplier<List<Observation>> start(double[] point) {
                return solves.start(point, fidelity, false);
            }
        };
    }
}
