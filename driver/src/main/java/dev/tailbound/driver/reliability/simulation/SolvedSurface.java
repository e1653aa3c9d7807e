package dev.tailbound.driver.reliability.simulation;

import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.driver.execution.solve.LimitState;
import dev.tailbound.driver.service.Solver;
import java.nio.DoubleBuffer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The limit state on a model's finest mesh. It stays on the driver, and solves each block as one batch. It remembers
 * which modes fail at each point, so that their probabilities cost no further solve.
 */
final class SolvedSurface implements ResponseSurface {
    private final Study study;
    private final Solver solver;
    private final Map<DoubleBuffer, BitSet> failingModes = new HashMap<>();
    private boolean series = true;

    SolvedSurface(Study study, Solver solver) {
        this.study = study;
        this.solver = solver;
    }

    @Override
    public double cost() {
        return 1e6;
    }

    @Override
    public Evaluator evaluator(double... levels) {
        return points -> {
            List<Request> batch = IntStream.range(0, points.size)
                    .mapToObj(i -> new Request(study.inputs().toPhysical(points.point(i)), study.finest(), false))
                    .toList();
            List<Evaluation> solves = solver.evaluate(batch);
            for (int i = 0; i < points.size; i++) {
                points.mean[i] = solves.get(i).g().raw();
                points.variance[i] = 0;
                if (!study.modes().isEmpty() && !solves.get(i).crashed()) {
                    remember(
                            points.point(i),
                            LimitState.slots(
                                    batch.get(i).variables(), solves.get(i).solution()),
                            points.mean[i] <= 0);
                }
            }
        };
    }

    /** The modes that fail at a point that was solved. */
    BitSet failingModes(double[] u) {
        return failingModes.getOrDefault(DoubleBuffer.wrap(u), new BitSet());
    }

    /** Whether the system has failed at every point at which a mode did. */
    boolean isSeries() {
        return series;
    }

    private void remember(double[] u, double[] slots, boolean systemFails) {
        BitSet failing = new BitSet();
        for (int k = 0; k < study.modes().all().size(); k++) {
            failing.set(k, study.modes().all().get(k).limitState().value(slots) <= 0);
        }
        if (!failing.isEmpty()) {
            failingModes.put(DoubleBuffer.wrap(u), failing);
            series &= systemFails;
        }
    }
}
