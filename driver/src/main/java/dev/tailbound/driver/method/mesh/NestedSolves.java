package dev.tailbound.driver.method.mesh;

import dev.tailbound.common.model.Fidelity;
import dev.tailbound.driver.method.learning.FidelityRule;
import dev.tailbound.driver.method.learning.Observation;
import dev.tailbound.driver.method.learning.Solves;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Solves the first design on the coarsest mesh, and its points nearest to the limit state on the others too. Later
 * points go to the mesh that was planned for them, or to the coarsest.
 */
final class NestedSolves implements FidelityRule {
    private final IdentityHashMap<double[], Fidelity> plan = new IdentityHashMap<>();
    private final Solves solves;
    private final Meshes meshes;
    private final int anchors;
    private boolean started;

    /** So many {@code anchors} go to the finer meshes. Of more than three meshes, the finest takes only one. */
    NestedSolves(Solves solves, Meshes meshes, int anchors) {
        this.solves = solves;
        this.meshes = meshes;
        this.anchors = anchors;
    }

    void plan(double[] point, Fidelity mesh) {
        plan.put(point, mesh);
    }

    @Override
    public List<Observation> observe(List<double[]> points) {
        Fidelity coarsest = meshes.all().get(0);
        List<Observation> made = new ArrayList<>(solves.at(
                points,
                points.stream().map(point -> plan.getOrDefault(point, coarsest)).toList(),
                false));
        plan.clear();
        if (started) {
            return made;
        }
        started = true;
        List<double[]> nearest = made.stream()
                .sorted(Comparator.comparingDouble(o -> Math.abs(o.raw())))
                .limit(anchors)
                .map(Observation::u)
                .toList();
        List<double[]> again = new ArrayList<>();
        List<Fidelity> finer = new ArrayList<>();
        for (int anchor = 0; anchor < nearest.size(); anchor++) {
            for (Fidelity mesh : meshes.all().subList(1, meshes.count() - (anchor > 0 && meshes.count() > 3 ? 1 : 0))) {
                again.add(nearest.get(anchor));
                finer.add(mesh);
            }
        }
        if (solves.left() < again.size()) {
            return List.of();
        }
        made.addAll(solves.at(again, finer, false));
        return made;
    }
}
