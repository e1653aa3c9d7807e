package dev.tailbound.driver.reliability.multilevel;

import dev.tailbound.common.model.Fidelity;
import dev.tailbound.driver.reliability.active.BudgetedSolver;
import dev.tailbound.driver.reliability.active.FidelityRule;
import dev.tailbound.driver.reliability.active.Observation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Solves each point on the mesh that was planned for it, or on the coarsest. A few anchors, which show how the meshes
 * differ, go to the others too: the first design's points nearest to the limit state, the first that are planned, and every
 * fourth after those. A model left to choose may take a few like differences for a constant, and never look again.
 */
final class NestedSolves implements FidelityRule {
    private final IdentityHashMap<double[], Fidelity> plan = new IdentityHashMap<>();
    private final BudgetedSolver solves;
    private final MeshHierarchy meshes;
    private final int firstAnchors;
    private final int laterAnchors;
    private int planned;
    private boolean started;

    NestedSolves(BudgetedSolver solves, MeshHierarchy meshes, int firstAnchors, int laterAnchors) {
        this.solves = solves;
        this.meshes = meshes;
        this.firstAnchors = firstAnchors;
        this.laterAnchors = laterAnchors;
    }

    void plan(double[] point, Fidelity mesh) {
        plan.put(point, mesh);
    }

    @Override
    public List<Observation> observe(List<double[]> points) {
        List<Job> jobs = new ArrayList<>();
        for (double[] point : points) {
            Fidelity mesh = plan.remove(point);
            int rank = mesh == null ? -1 : planned++;
            if (mesh != null && (rank < laterAnchors || rank % 4 == 3)) {
                jobs.addAll(anchor(point, mesh.equals(meshes.finest()) ? 0 : rank, 0));
            } else {
                jobs.add(new Job(point, mesh == null ? meshes.all().get(0) : mesh));
            }
        }
        List<Observation> made = run(jobs);
        if (started) {
            return made;
        }
        started = true;
        List<Observation> nearest = made.stream()
                .sorted(Comparator.comparingDouble(o -> Math.abs(o.raw())))
                .limit(firstAnchors)
                .toList();
        List<Job> finer = IntStream.range(0, nearest.size())
                .boxed()
                .flatMap(rank -> anchor(nearest.get(rank).u(), rank, 1).stream())
                .toList();
        return solves.left() < finer.size()
                ? List.of()
                : Stream.concat(made.stream(), run(finer).stream()).toList();
    }

    @Override
    public List<Fidelity> compared() {
        return meshes.all();
    }

    private record Job(double[] point, Fidelity mesh) {}

    /** Of more than three meshes, the finest takes only the anchors of rank 0. */
    private List<Job> anchor(double[] point, int rank, int from) {
        int to = meshes.count() - (rank > 0 && meshes.count() > 3 ? 1 : 0);
        return meshes.all().subList(from, to).stream()
                .map(mesh -> new Job(point, mesh))
                .toList();
    }

    private List<Observation> run(List<Job> jobs) {
        return solves.at(
                jobs.stream().map(Job::point).toList(),
                jobs.stream().map(Job::mesh).toList(),
                false);
    }
}
