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
import dev.tailbound.driver.reliability.active.Strategy;
import dev.tailbound.driver.reliability.active.Surrogate;
import dev.tailbound.driver.reliability.simulation.FailureDomains;
import dev.tailbound.worker.classification.LearningFunction;
import java.util.List;

/**
 * Autoregressive co-kriging of the coarsest and the finest mesh (Kennedy and O'Hagan 2000), which picks the point and
 * the mesh that remove the most doubt for their cost. Its Pf is that of the finest mesh.
 */
public final class CoKriging {
    private CoKriging() {}

    public static Strategy strategy(Study study, ModelSpec model, BudgetedSolver solves) {
        MeshHierarchy meshes = new MeshHierarchy(List.of(model.fidelities().get(0), model.finest()));
        NestedSolves nested =
                new NestedSolves(solves, meshes, Math.min(study.inputs().dimension() + 2, 12), 2);
        KrigingTrainer trainer = new KrigingTrainer(true);
        double[] levels = {1, 0};
        Surrogate surrogate = (observations, thorough) -> {
            Kriging kriging = trainer.train(
                    observations.stream()
                            .map(o -> new TrainingPoint(o.u(), o.raw(), 0, levels[meshes.indexOf(o)]))
                            .toList(),
                    thorough);
            return new FittedSurrogate(
                    FailureDomains.of(List.of(kriging.predictor(0))),
                    new LevelRule(kriging, meshes, levels, 0, false, nested::plan));
        };
        return new Strategy(
                nested,
                surrogate,
                LearningFunction.DOUBT,
                ErrorStop.usual(study.method().covOrDefault()),
                MeshError.UNCONTROLLED);
    }
}
