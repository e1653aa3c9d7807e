package dev.tailbound.worker.reduced;

import dev.tailbound.common.model.Exportable;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.FieldMesh;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.analysis.Discretisation;
import dev.tailbound.worker.analysis.FiniteElementSolution;
import dev.tailbound.worker.analysis.Stopwatch;
import dev.tailbound.worker.assembly.LinearSystem;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.model.FiniteElementModel;
import dev.tailbound.worker.output.OutputEvaluator;
import dev.tailbound.worker.physics.Kinematics;
import dev.tailbound.worker.problem.Body;
import dev.tailbound.worker.problem.Realisation;
import dev.tailbound.worker.twosided.SharedMeshSolver;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * A finite element model that also takes {@link Fidelity.Shared} and {@link Fidelity.Reduced}. The Galerkin solution u = Φ α leaves the residual r =
 * b − K u. Without a preconditioner its measure is ‖r‖ / ‖b‖. With the matrix P of a snapshot it is ‖δ‖ / ‖u‖, where δ =
 * ρ P⁻¹ r estimates the error and ρ, the ratio of that snapshot's energies in P and in K, takes out a common factor
 * between them. The outputs are then those of u + δ, which costs nothing more.
 */
public final class ReducedModel implements Exportable {
    /** The share of the heap for factors. */
    private static final double MEMORY = 0.25;

    private final StructureSpec spec;
    private final FiniteElementModel full;
    private final SharedMeshSolver shared;
    private final long cap;
    private @Nullable Snapshots snapshots;

    public ReducedModel(StructureSpec spec) {
        this(spec, (long) (MEMORY * Runtime.getRuntime().maxMemory()));
    }

    /** Factors beyond {@code cap} bytes are dropped, but for the last two. */
    public ReducedModel(StructureSpec spec, long cap) {
        this.spec = spec;
        this.cap = cap;
        full = new FiniteElementModel(spec);
        shared = new SharedMeshSolver(spec, full.meshes());
    }

    /** A reduced solution, and the measure of its residual. */
    private record Trial(double[] free, double residual) {}

    @Override
    public Solution solve(double[] variables, Fidelity fidelity, boolean bounded) {
        if (fidelity instanceof Fidelity.Shared order) {
            return shared.solve(variables, order);
        }
        if (!(fidelity instanceof Fidelity.Reduced reduced)) {
            return full.solve(variables, fidelity, bounded);
        }
        Realisation values = new Realisation(variables);
        Stopwatch watch = new Stopwatch();
        Discretisation mesh =
                watch.time(Stopwatch.Stage.MESH, () -> full.meshes().uniform(values, reduced.size()));
        try {
            Answer answer = watch.time(
                    Stopwatch.Stage.SOLVE, () -> answer(mesh, values, snapshots(mesh.curved(), values), reduced));
            return new Solution(
                    answer.outputs(),
                    mesh.mesh().cells(),
                    mesh.curved().unknowns(),
                    watch.seconds(),
                    mesh.caveats(spec, values),
                    answer.reduction());
        } catch (ArithmeticException e) {
            throw FiniteElementModel.failure(e);
        }
    }

    private record Answer(List<Quantity> outputs, Solution.@Nullable Reduction reduction) {}

    private Answer answer(Discretisation mesh, Realisation values, Snapshots known, Fidelity.Reduced reduced) {
        Body body = Body.of(spec, values, known.space.mesh());
        LinearSystem system = FiniteElementSolution.assemble(known.space, spec, values, body);
        OutputEvaluator evaluator = new OutputEvaluator(spec, values, body, system, mesh::coarsest);
        Solution.Reduction rejected = null;
        if (!reduced.snapshots().isEmpty()) {
            Trial trial = attempt(values, system, known, reduced);
            List<Quantity> outputs = evaluator.plain(system.complete(trial.free()));
            Solution.Reduction reduction = new Solution.Reduction(
                    trial.residual() <= reduced.tolerance(),
                    trial.residual(),
                    outputs.stream().map(Quantity::raw).toList());
            if (reduction.accepted()) {
                return new Answer(outputs, reduction);
            }
            rejected = reduction;
        }
        return new Answer(
                evaluator.plain(system.complete(known.solve(values, system).free())), rejected);
    }

    private Trial attempt(Realisation values, LinearSystem system, Snapshots known, Fidelity.Reduced reduced) {
        // Asked for first, so that building the basis does not push it out of memory.
        Snapshots.Snapshot anchor = reduced.preconditioner() < 0
                ? null
                : known.at(reduced.snapshots().get(reduced.preconditioner()));
        ReducedBasis basis = known.basis(reduced.snapshots());
        ReducedBasis.Projected stiffness = basis.project(values, system.stiffness());
        double[] load = system.rightSide();
        double[] alpha = basis.restrict(load);
        if (alpha.length > 0) {
            DMatrixRMaj side = new DMatrixRMaj(alpha);
            CommonOps_DDRM.solve(stiffness.matrix(), side, DMatrixRMaj.wrap(alpha.length, 1, alpha));
        }
        double[] free = basis.expand(alpha);
        double[] residual = stiffness.force().apply(Vectors.scaled(alpha, -1));
        Vectors.addTo(residual, 1, load);
        if (anchor == null) {
            return new Trial(free, ratio(residual, load, system, -1));
        }
        DMatrixRMaj own = new DMatrixRMaj(basis.coordinates(reduced.preconditioner(), anchor));
        double scale = anchor.energy() > 0
                ? anchor.energy() / VectorVectorMult_DDRM.innerProdA(own, stiffness.matrix(), own)
                : 1;
        double[] error = anchor.factorisation().solve(residual);
        Vectors.addTo(free, scale, error);
        return new Trial(free, scale * ratio(error, free, system, 1));
    }

    /** The ratio of two norms over the free unknowns. Rotations count times the body's size, and moments over it. */
    private double ratio(double[] above, double[] below, LinearSystem system, int power) {
        int components = system.space().components();
        double size = system.space().kinematics() == Kinematics.PLATE
                ? system.space().mesh().box().diagonal()
                : 1;
        double rotations = power > 0 ? size * size : 1 / (size * size);
        boolean[] held = system.supports().held();
        double top = 0;
        double bottom = 0;
        for (int i = 0; i < components; i++) {
            double weight = i < 3 ? 1 : rotations;
            for (int k = i; k < held.length; k += components) {
                top += held[k] ? 0 : weight * above[k] * above[k];
                bottom += held[k] ? 0 : weight * below[k] * below[k];
            }
        }
        return top == 0 ? 0 : Math.sqrt(top / Math.max(bottom, 1e-20 * top));
    }

    private synchronized Snapshots snapshots(FunctionSpace space, Realisation values) {
        if (snapshots == null || !snapshots.space.equals(space)) {
            snapshots = new Snapshots(spec, space, values, cap);
        }
        return snapshots;
    }

    @Override
    public void validate(double[] variables) {
        full.validate(variables);
    }

    @Override
    public FieldMesh export(double[] variables, Fidelity fidelity) {
        return full.export(
                variables,
                fidelity instanceof Fidelity.Reduced reduced
                        ? new Fidelity.Uniform(reduced.size())
                        : fidelity instanceof Fidelity.Shared order
                                ? order.mesh().get(0).target()
                                : fidelity);
    }
}
