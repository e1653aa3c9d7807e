package dev.tailbound.driver.reliability.active;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.study.ModelSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Solves each point with bounds on the coarsest mesh, and again on the next until its bounds are {@code enough} or the
 * meshes run out. Only a point's last solve is kept.
 */
public record MeshHierarchyRule(BudgetedSolver solves, List<Fidelity> meshes, Predicate<Interval> enough)
        implements PipelinedRule {

    public static MeshHierarchyRule of(BudgetedSolver solves, ModelSpec model, Predicate<Interval> enough) {
        return new MeshHierarchyRule(solves, meshes(model), enough);
    }

    /** Refines until a sign is clear. With one that is only just certain, a point may lie on a contour that its noise would hide. */
    public static MeshHierarchyRule untilClear(BudgetedSolver solves, ModelSpec model) {
        return of(solves, model, bounds -> Math.abs(bounds.middle()) > 2 * bounds.halfWidth());
    }

    /** The study's meshes, or its one adaptive mesh. */
    public static List<Fidelity> meshes(ModelSpec model) {
        return model.fidelities().isEmpty() ? List.of(model.finest()) : model.fidelities();
    }

    @Override
    public List<Observation> observe(List<double[]> points) {
        return refined(solves.at(points, meshes.get(0), true));
    }

    /** Only the coarsest mesh is solved ahead, since its bounds decide whether another is needed. */
    @Override
    public Supplier<List<Observation>> start(double[] point) {
        Supplier<List<Observation>> coarse = solves.start(point, meshes.get(0), true);
        return () -> refined(coarse.get());
    }

    private List<Observation> refined(List<Observation> coarse) {
        List<Observation> kept = new ArrayList<>(coarse);
        for (Fidelity mesh : meshes.subList(1, meshes.size())) {
            int[] open = IntStream.range(0, kept.size())
                    .filter(i -> !enough.test(kept.get(i).bounds()))
                    .toArray();
            List<Observation> finer =
                    solves.at(Arrays.stream(open).mapToObj(i -> kept.get(i).u()).toList(), mesh, true);
            for (int i = 0; i < finer.size(); i++) {
                kept.set(open[i], finer.get(i));
            }
        }
        return kept;
    }
}
