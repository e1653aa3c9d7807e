package dev.tailbound.driver.reliability.multilevel;

import dev.tailbound.common.result.MeshError;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surrogate.kriging.Kriging;
import dev.tailbound.common.surrogate.kriging.KrigingTrainer;
import dev.tailbound.common.surrogate.kriging.TrainingPoint;
import dev.tailbound.driver.reliability.active.BudgetedSolver;
import dev.tailbound.driver.reliability.active.ErrorStop;
import dev.tailbound.driver.reliability.active.FittedSurrogate;
import dev.tailbound.driver.reliability.active.Observation;
import dev.tailbound.driver.reliability.active.Strategy;
import dev.tailbound.driver.reliability.active.Surrogate;
import dev.tailbound.driver.reliability.simulation.FailureDomains;
import dev.tailbound.worker.classification.LearningFunction;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * AMSK-MCS (Mell, Rey and Schoefs 2023, section 4.2): one kriging model over the variables and the level t = h^α, in
 * which the error of a mesh is t times a smooth field. Pf is read at t = 0, and its range at levels on either side.
 */
public final class MeshSizeKriging implements Surrogate {
    private final MeshHierarchy meshes;
    private final NestedSolves nested;
    private final KrigingTrainer trainer = new KrigingTrainer(true);

    private MeshSizeKriging(MeshHierarchy meshes, NestedSolves nested) {
        this.meshes = meshes;
        this.nested = nested;
    }

    public static Strategy strategy(Study study, ModelSpec model, BudgetedSolver solves) {
        MeshHierarchy meshes = new MeshHierarchy(model.fidelities()).atLeastThree();
        NestedSolves nested = new NestedSolves(solves, meshes, 3, 3);
        return new Strategy(
                nested,
                new MeshSizeKriging(meshes, nested),
                LearningFunction.DOUBT,
                ErrorStop.besideMesh(study.method().covOrDefault()),
                MeshError.EXTRAPOLATED);
    }

    @Override
    public FittedSurrogate train(List<Observation> observations, boolean thorough) {
        Richardson order = Richardson.of(
                meshes,
                meshes.table(observations).stream().map(MeshHierarchy.Row::g).toList());
        double[] levels = IntStream.range(0, meshes.count())
                .mapToDouble(mesh -> meshes.level(mesh, order.rate()))
                .toArray();
        double finest = levels[levels.length - 1];
        Kriging model = trainer.train(
                observations.stream()
                        .map(o -> new TrainingPoint(o.u(), o.raw(), 0, levels[meshes.indexOf(o)]))
                        .toList(),
                thorough);
        double reach = order.direction() * order.doubt(meshes) * finest;
        FailureDomains domains = order.hasOrder()
                ? FailureDomains.of(List.of(model.predictor(0), model.predictor(reach), model.predictor(-reach)))
                : FailureDomains.around(
                        model.predictor(finest), model.form().warp().apply(order.band()));
        LevelRule rule = new LevelRule(model, meshes, levels, order.hasOrder() ? 0 : finest, true, nested::plan);
        return new FittedSurrogate(
                domains,
                rule,
                (estimate, recount) -> order.conclude(
                        estimate,
                        meshes,
                        recount.apply(FailureDomains.of(Arrays.stream(levels)
                                        .mapToObj(model::predictor)
                                        .toList()))
                                .probabilities()));
    }
}
