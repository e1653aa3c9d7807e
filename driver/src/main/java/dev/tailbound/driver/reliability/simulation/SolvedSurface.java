package dev.tailbound.driver.reliability.simulation;

import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.driver.service.Solver;
import java.util.List;
import java.util.stream.IntStream;

/** The limit state on a model's finest mesh. It stays on the driver, and solves each block as one batch. */
record SolvedSurface(JointDistribution inputs, Solver solver, Fidelity fidelity) implements ResponseSurface {
    @Override
    public double cost() {
        return 1e6;
    }

    @Override
    public Evaluator evaluator(double... levels) {
        return points -> {
            List<Evaluation> solves = solver.evaluate(IntStream.range(0, points.size)
                    .mapToObj(i -> new Request(inputs.toPhysical(points.point(i)), fidelity, false))
                    .toList());
            for (int i = 0; i < points.size; i++) {
                points.mean[i] = solves.get(i).g().raw();
                points.variance[i] = 0;
            }
        };
    }
}
