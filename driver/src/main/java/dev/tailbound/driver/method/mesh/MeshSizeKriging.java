package dev.tailbound.driver.method.mesh;

import dev.tailbound.common.result.MeshError;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surrogate.Kriging;
import dev.tailbound.common.surrogate.KrigingTrainer;
import dev.tailbound.common.surrogate.Sample;
import dev.tailbound.driver.method.learning.ErrorStop;
import dev.tailbound.driver.method.learning.Observation;
import dev.tailbound.driver.method.learning.Solves;
import dev.tailbound.driver.method.learning.Strategy;
import dev.tailbound.driver.method.learning.Surrogate;
import dev.tailbound.driver.method.sampling.Domains;
import dev.tailbound.worker.pass.Shortlist;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * AMSK-MCS (Mell, Rey and Schoefs 2023, section 4.2): one kriging model over the variables and the level t = h^α, in
 * which the error of a mesh is t times a smooth field. Pf is read at t = 0, and its range at levels on either side.
 */
public final class MeshSizeKriging implements Surrogate {
    private final Meshes meshes;
    private final NestedSolves nested;
    private final KrigingTrainer trainer = new KrigingTrainer(true);

    private MeshSizeKriging(Meshes meshes, NestedSolves nested) {
        this.meshes = meshes;
        this.nested = nested;
    }

    public static Strategy strategy(Study study, ModelSpec model, Solves solves) {
        Meshes meshes = new Meshes(model.fidelities()).atLeastThree();
        NestedSolves nested = new NestedSolves(solves, meshes, 3, 3);
        return new Strategy(
                nested,
                new MeshSizeKriging(meshes, nested),
                Shortlist.Ranking.DOUBT,
                ErrorStop.besideMesh(study.method().covOrDefault()),
                MeshError.EXTRAPOLATED);
    }

    @Override
    public Belief train(List<Observation> observations, boolean thorough) {
        Richardson order = Richardson.of(
                meshes, meshes.table(observations).stream().map(Meshes.Row::g).toList());
        double[] levels = IntStream.range(0, meshes.count())
                .mapToDouble(mesh -> meshes.level(mesh, order.rate()))
                .toArray();
        double finest = levels[levels.length - 1];
        Kriging model = trainer.train(
                observations.stream()
                        .map(o -> new Sample(o.u(), o.raw(), 0, levels[meshes.indexOf(o)]))
                        .toList(),
                thorough);
        double reach = order.direction() * order.doubt(meshes) * finest;
        Domains domains = order.hasOrder()
                ? Domains.of(List.of(model.predictor(0), model.predictor(reach), model.predictor(-reach)))
                : Domains.around(model.predictor(finest), model.form().warp().apply(order.band()));
        LevelRule rule = new LevelRule(model, meshes, levels, order.hasOrder() ? 0 : finest, true, nested::plan);
        return new Belief(
                domains,
                rule,
                (estimate, recount) -> order.conclude(
                        estimate,
                        meshes,
                        recount.apply(Domains.of(Arrays.stream(levels)
                                        .mapToObj(model::predictor)
                                        .toList()))
                                .readings()));
    }
}
