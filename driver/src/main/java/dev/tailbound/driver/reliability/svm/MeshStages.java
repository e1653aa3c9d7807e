package dev.tailbound.driver.reliability.svm;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.surface.Points;
import dev.tailbound.driver.reliability.active.BudgetedSolver;
import dev.tailbound.driver.reliability.active.Observation;
import dev.tailbound.driver.reliability.simulation.FailureDomains;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Meshes that are taken in turn. A finer one is used only for points whose sign the last one's classifiers left open. */
final class MeshStages {

    private final List<Fidelity> meshes;
    private int stage;
    private @Nullable FailureDomains coarser;

    MeshStages(List<Fidelity> meshes) {
        this.meshes = meshes;
    }

    /** For the methods that have no stages. */
    static MeshStages none() {
        return new MeshStages(List.of(new Fidelity.Exact()));
    }

    static boolean isCertain(Interval bounds) {
        return bounds.lower() > 0 || bounds.upper() <= 0;
    }

    /** Moves on to the next mesh, if there is one, given the bounds that this one has reached. */
    boolean advance(FailureDomains reached) {
        if (stage == meshes.size() - 1) {
            return false;
        }
        stage++;
        coarser = reached;
        return true;
    }

    List<Observation> solve(List<double[]> points, BudgetedSolver solves) {
        if (coarser == null) {
            return solves.at(points, meshes.get(0), true);
        }
        double[] upper = Points.evaluated(points, coarser.margin(FailureDomains.LEAST, -2)).mean;
        double[] lower = Points.evaluated(points, coarser.margin(FailureDomains.GREATEST, 2)).mean;
        List<Fidelity> chosen = IntStream.range(0, points.size())
                .mapToObj(i -> meshes.get(lower[i] <= 0 && upper[i] > 0 ? stage : stage - 1))
                .toList();
        List<Observation> made = new ArrayList<>(solves.at(points, chosen, true));
        made.addAll(solves.at(
                made.stream().filter(o -> !counts(o)).map(Observation::u).toList(), meshes.get(stage), true));
        return made;
    }

    /** The solves on the present mesh, and those on coarser ones whose sign is certain. */
    List<Observation> kept(List<Observation> observations) {
        List<Observation> kept = observations.stream().filter(this::counts).toList();
        return kept.isEmpty() ? observations : kept;
    }

    boolean counts(Observation observation) {
        return stage == 0 || observation.fidelity().equals(meshes.get(stage)) || isCertain(observation.bounds());
    }
}
