package dev.tailbound.driver.method.mesh;

import dev.tailbound.common.result.MeshError;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surrogate.Kriging;
import dev.tailbound.common.surrogate.KrigingTrainer;
import dev.tailbound.common.surrogate.Sample;
import dev.tailbound.driver.method.learning.ErrorStop;
import dev.tailbound.driver.method.learning.Solves;
import dev.tailbound.driver.method.learning.Strategy;
import dev.tailbound.driver.method.learning.Surrogate;
import dev.tailbound.driver.method.sampling.Domains;
import dev.tailbound.worker.pass.Shortlist;
import java.util.List;

/**
 * Autoregressive co-kriging of the coarsest and the finest mesh (Kennedy and O'Hagan 2000), which picks the point and
 * the mesh that remove the most doubt for their cost. Its Pf is that of the finest mesh.
 */
public final class CoKriging {
    private CoKriging() {}

    public static Strategy strategy(Study study, ModelSpec model, Solves solves) {
        Meshes meshes = new Meshes(List.of(model.fidelities().get(0), model.finest()));
        NestedSolves nested =
                new NestedSolves(solves, meshes, Math.min(study.inputs().dimension() + 2, 12), 2);
        KrigingTrainer trainer = new KrigingTrainer(true);
        double[] levels = {1, 0};
        Surrogate surrogate = (observations, thorough) -> {
            Kriging kriging = trainer.train(
                    observations.stream()
                            .map(o -> new Sample(o.u(), o.raw(), 0, levels[meshes.indexOf(o)]))
                            .toList(),
                    thorough);
            return new Surrogate.Belief(
                    Domains.of(List.of(kriging.predictor(0))),
                    new LevelRule(kriging, meshes, levels, 0, false, nested::plan));
        };
        return new Strategy(
                nested,
                surrogate,
                Shortlist.Ranking.DOUBT,
                ErrorStop.usual(study.method().covOrDefault()),
                MeshError.UNCONTROLLED);
    }
}
