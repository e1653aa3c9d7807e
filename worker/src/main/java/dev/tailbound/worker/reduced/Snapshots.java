package dev.tailbound.worker.reduced;

import dev.tailbound.common.sparse.Factorisation;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.analysis.FiniteElementSolution;
import dev.tailbound.worker.assembly.LinearSystem;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.problem.Body;
import dev.tailbound.worker.problem.Realisation;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The full solves that an executor has made on one mesh, and the latest basis of them. The least recently used are
 * forgotten beyond a cap on memory. Whatever is missing is solved again from its point, so a loss costs time only.
 * Thread-safe.
 */
final class Snapshots {
    /**
     * A full solve.
     *
     * @param free the solution less its imposed values
     * @param energy wᵀ K w of that
     */
    record Snapshot(double[] free, double energy, Factorisation factorisation) {
        long bytes() {
            return Double.BYTES * (free.length + factorisation.entries());
        }
    }

    final FunctionSpace space;
    private final StructureSpec spec;
    private final long cap;
    private final Map<List<Double>, Snapshot> kept = new LinkedHashMap<>(16, 0.75f, true);
    private final ReducedBasis empty;
    private ReducedBasis latest;
    private List<List<Double>> latestPoints = List.of();

    Snapshots(StructureSpec spec, FunctionSpace space, Realisation any, long cap) {
        this.spec = spec;
        this.space = space;
        this.cap = cap;
        empty = new ReducedBasis(space, AffineSplit.of(spec, space, any));
        latest = empty;
    }

    synchronized ReducedBasis basis(List<List<Double>> points) {
        boolean grown = points.size() >= latestPoints.size()
                && points.subList(0, latestPoints.size()).equals(latestPoints);
        ReducedBasis basis = grown ? latest : empty;
        while (basis.snapshots < points.size()) {
            basis = basis.with(at(points.get(basis.snapshots)));
        }
        latest = basis;
        latestPoints = points;
        return basis;
    }

    Snapshot at(List<Double> point) {
        synchronized (this) {
            Snapshot known = kept.get(point);
            if (known != null) {
                return known;
            }
        }
        Realisation values =
                new Realisation(point.stream().mapToDouble(value -> value).toArray());
        return solve(values, FiniteElementSolution.assemble(space, spec, values, Body.of(spec, values, space.mesh())));
    }

    Snapshot solve(Realisation values, LinearSystem system) {
        Factorisation factorisation = system.factorise();
        double[] free = factorisation.solve(system.rightSide());
        Snapshot snapshot = new Snapshot(free, Vectors.dot(free, system.rightSide()), factorisation);
        synchronized (this) {
            kept.put(Arrays.stream(values.variables()).boxed().toList(), snapshot);
            while (kept.size() > 2
                    && kept.values().stream().mapToLong(Snapshot::bytes).sum() > cap) {
                kept.remove(kept.keySet().iterator().next());
            }
        }
        return snapshot;
    }
}
