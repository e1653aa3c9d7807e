package dev.tailbound.driver.reliability.active;

import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.model.StoredSolve;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.service.Solver;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A study's solver, seen from standard normal space and held to {@code max_calls}. */
public final class BudgetedSolver {
    private static final long USUAL_LIMIT = 1000;

    private final JointDistribution inputs;
    private final Solver solver;
    private final long limit;
    private final boolean limited;
    private long used;

    public BudgetedSolver(Study study, Solver solver) {
        inputs = study.inputs();
        limit = study.method().maxCallsOr(USUAL_LIMIT);
        limited = study.method().maxCalls() != null;
        this.solver = solver;
    }

    public long left() {
        return limit - used;
    }

    public long limit() {
        return limit;
    }

    /** Solves as many of the points as the limit allows, side by side. */
    public List<Observation> at(List<double[]> points, Fidelity fidelity, boolean bounded) {
        return at(points, Collections.nCopies(points.size(), fidelity), bounded);
    }

    /** The same, with a fidelity for each point. */
    public List<Observation> at(List<double[]> points, List<Fidelity> fidelities, boolean bounded) {
        return start(points, fidelities, bounded).get();
    }

    /** Starts the solve of one point, if the limit allows it. The supplier waits for it. */
    public Supplier<List<Observation>> start(double[] point, Fidelity fidelity, boolean bounded) {
        return start(List.of(point), List.of(fidelity), bounded);
    }

    private Supplier<List<Observation>> start(List<double[]> points, List<Fidelity> fidelities, boolean bounded) {
        int count = (int) Math.min(points.size(), left());
        if (count == 0) {
            return List::of;
        }
        used += count;
        Solver.Pending pending = solver.submit(IntStream.range(0, count)
                .mapToObj(i -> new Request(inputs.toPhysical(points.get(i)), fidelities.get(i), bounded))
                .toList());
        return () -> {
            List<Evaluation> solves = pending.await();
            return IntStream.range(0, count)
                    .mapToObj(i -> new Observation(points.get(i), fidelities.get(i), solves.get(i)))
                    .toList();
        };
    }

    /** Starts to try as many of the points as the limit allows. There is no observation for one at which the model has no value. */
    public Supplier<List<Optional<Observation>>> attempt(List<double[]> points, Fidelity fidelity) {
        List<double[]> tried = points.subList(0, (int) Math.min(points.size(), left()));
        used += tried.size();
        Supplier<List<Optional<Evaluation>>> pending = solver.submitAttempt(tried.stream()
                .map(u -> new Request(inputs.toPhysical(u), fidelity, false))
                .toList());
        return () -> {
            List<Optional<Evaluation>> answers = pending.get();
            return IntStream.range(0, tried.size())
                    .mapToObj(i -> answers.get(i).map(answer -> new Observation(tried.get(i), fidelity, answer)))
                    .toList();
        };
    }

    /** The stored solves of a warm start. Those of one point share its array. They count towards a limit that the study gives. */
    List<Observation> stored(Predicate<StoredSolve> usable) {
        Map<List<Double>, double[]> points = new HashMap<>();
        List<StoredSolve> stored = solver.warmStart(usable);
        used += limited ? Math.min(limit, stored.size()) : 0;
        return stored.stream()
                .map(solve -> new Observation(
                        points.computeIfAbsent(
                                Arrays.stream(solve.request().variables())
                                        .boxed()
                                        .toList(),
                                unused -> inputs.toStandard(solve.request().variables())),
                        solve.request().fidelity(),
                        solve.evaluation()))
                .toList();
    }

    /** Refuses a solve that no surrogate can learn from. */
    void requireFinite(Observation observation) {
        if (!Double.isFinite(observation.value() + observation.bounds().halfWidth())) {
            throw new RunFailedException("the limit state or its bounds are infinite at "
                    + inputs.describe(inputs.toPhysical(observation.u())) + ", and no surrogate can be fitted to that");
        }
    }
}
