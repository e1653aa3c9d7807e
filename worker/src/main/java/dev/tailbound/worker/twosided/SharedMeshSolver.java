package dev.tailbound.worker.twosided;

import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Projection;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.worker.adapt.AdaptiveRefinement;
import dev.tailbound.worker.affine.AffineStructure;
import dev.tailbound.worker.analysis.Discretisation;
import dev.tailbound.worker.analysis.HeapShare;
import dev.tailbound.worker.analysis.MeshCache;
import dev.tailbound.worker.analysis.MeshSolution;
import dev.tailbound.worker.analysis.Stopwatch;
import dev.tailbound.worker.model.FiniteElementModel;
import dev.tailbound.worker.problem.Realisation;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Carries out the solves of {@link Fidelity.Shared}. It keeps the latest mesh, the latest basis on it, and the snapshots that wait to
 * join that. Whatever is missing is made again from its points with the same bits, so a loss costs time only. Thread-safe.
 */
public final class SharedMeshSolver {
    /** What tells one basis from another: its mesh, its outputs and its first point. */
    private record Key(List<Fidelity.Refinement> mesh, List<Integer> outputs, List<Double> first) {}

    /** A basis with its snapshots that are not in it yet, by their points. */
    private record Growing(Key key, TwoSidedBasis basis, Map<List<Double>, Snapshot> waiting) {}

    /** A mesh, and the solve that ended its refinement if that was just now. */
    private record Refined(Discretisation mesh, AdaptiveRefinement.@Nullable Reached reached) {}

    private final StructureSpec spec;
    private final MeshCache meshes;
    private final Object meshLock = new Object();
    private List<Fidelity.Refinement> steps = List.of();
    private @Nullable Discretisation latest;
    private @Nullable Growing growing;

    public SharedMeshSolver(StructureSpec spec, MeshCache meshes) {
        this.spec = spec;
        this.meshes = meshes;
    }

    public Solution solve(double[] variables, Fidelity.Shared order) {
        HeapShare heap = new HeapShare();
        try (heap) {
            return solve(variables, order, heap, new Stopwatch());
        } catch (ArithmeticException e) {
            throw FiniteElementModel.failure(e);
        } catch (OutOfMemoryError e) {
            throw heap.shortfall();
        }
    }

    private Solution solve(double[] variables, Fidelity.Shared order, HeapShare heap, Stopwatch watch) {
        List<Double> point = Arrays.stream(variables).boxed().toList();
        Refined refined = mesh(order.mesh(), heap, watch);
        Discretisation mesh = refined.mesh;
        boolean done = refined.reached != null
                && order.mesh().get(order.mesh().size() - 1).point().equals(point);
        heap.admit(mesh, true);
        MeshSolution solved = done
                ? Objects.requireNonNull(refined.reached).solved()
                : new MeshSolution(spec, new Realisation(variables), mesh, watch);
        Projection projection = null;
        if (order.known() >= 0) {
            projection = project(order, point, solved, watch);
        } else if (!order.earlier().isEmpty()) {
            Growing own = growing(order, order.earlier().get(0), null, mesh);
            own.waiting.put(point, snapshot(own.basis.cases, point, solved, false));
        }
        Solution plain = solved.solution(true, List.of());
        return new Solution(
                plain.outputs(), plain.elements(), plain.dofs(), watch.seconds(), plain.caveats(), null, projection);
    }

    private Refined mesh(List<Fidelity.Refinement> wanted, HeapShare heap, Stopwatch watch) {
        synchronized (meshLock) {
            boolean continues = wanted.size() >= steps.size()
                    && wanted.subList(0, steps.size()).equals(steps);
            Discretisation mesh = continues ? latest : null;
            AdaptiveRefinement.Reached reached = null;
            for (Fidelity.Refinement step : wanted.subList(continues ? steps.size() : 0, wanted.size())) {
                AdaptiveRefinement refinement =
                        new AdaptiveRefinement(spec, values(step.point()), step.target(), meshes, watch);
                reached = mesh == null ? refinement.run(heap) : refinement.run(mesh, heap);
                mesh = reached.solved().discretisation();
            }
            steps = wanted;
            latest = mesh;
            return new Refined(Objects.requireNonNull(mesh), reached);
        }
    }

    private synchronized Projection project(
            Fidelity.Shared order, List<Double> point, MeshSolution solved, Stopwatch watch) {
        List<List<Double>> points =
                Stream.concat(order.earlier().stream(), Stream.of(point)).toList();
        if (growing != null
                && !(growing.basis.points.size() < points.size()
                        && points.subList(0, growing.basis.points.size()).equals(growing.basis.points))) {
            growing = null;
        }
        Growing own = growing(order, points.get(0), order.earlier().isEmpty() ? solved : null, solved.discretisation());
        TwoSidedBasis basis = own.basis;
        while (basis.points.size() < points.size()) {
            List<Double> next = points.get(basis.points.size());
            Snapshot waiting = own.waiting.remove(next);
            MeshSolution there = basis.points.size() == order.earlier().size()
                    ? solved
                    : new MeshSolution(spec, values(next), solved.discretisation(), watch);
            basis.add(next, waiting != null ? waiting : snapshot(basis.cases, next, there, false));
        }
        return watch.time(Stopwatch.Stage.BOUNDS, () -> basis.project(order.known()));
    }

    /** The basis that begins at a point. {@code solved} is the solve there, if the caller has it. */
    private synchronized Growing growing(
            Fidelity.Shared order, List<Double> first, @Nullable MeshSolution solved, Discretisation mesh) {
        Key key = new Key(order.mesh(), order.outputs(), first);
        if (growing == null || !growing.key.equals(key)) {
            growing = null;
            Realisation values = values(first);
            MeshSolution there = solved != null ? solved : new MeshSolution(spec, values, mesh, new Stopwatch());
            AffineStructure structure =
                    AffineStructure.of(spec, Collections.nCopies(first.size(), ""), order.outputs(), meshes, values);
            TwoSidedBasis basis = new TwoSidedBasis(new LoadCases(structure, values, there.straight()));
            basis.add(first, snapshot(basis.cases, first, there, true));
            growing = new Growing(key, basis, new ConcurrentHashMap<>());
        }
        return growing;
    }

    private Snapshot snapshot(LoadCases cases, List<Double> point, MeshSolution solved, boolean first) {
        return Snapshot.of(cases, spec, values(point).variables(), solved, first, TwoSidedBasis.capacity(cases));
    }

    private static Realisation values(List<Double> point) {
        return new Realisation(point.stream().mapToDouble(Double::doubleValue).toArray());
    }
}
