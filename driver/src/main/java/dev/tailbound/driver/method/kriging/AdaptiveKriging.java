package dev.tailbound.driver.method.kriging;

import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.result.MeshError;
import dev.tailbound.common.study.MethodSpec;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surrogate.Sample;
import dev.tailbound.driver.method.learning.ErrorStop;
import dev.tailbound.driver.method.learning.SignStop;
import dev.tailbound.driver.method.learning.Solves;
import dev.tailbound.driver.method.learning.StoppingRule;
import dev.tailbound.driver.method.learning.Strategy;
import dev.tailbound.driver.method.learning.Surrogate;
import dev.tailbound.worker.pass.Shortlist.Ranking;

/** AK-MCS (Echard, Gayton and Lemaire 2011): kriging of the plain output on one mesh. */
public final class AdaptiveKriging {
    private AdaptiveKriging() {}

    public static Strategy strategy(Study study, Solves solves) {
        ModelSpec model = study.model();
        Fidelity fidelity = model == null ? new Fidelity.Exact() : model.finest();

        Ranking ranking = ranking(study.method());
        SingleKriging kriging = new SingleKriging(study.inputs(), ranking);
        Surrogate surrogate = (observations, thorough) -> kriging.train(
                observations.stream().map(o -> Sample.exact(o.u(), o.raw())).toList(), thorough, 0);
        MeshError meshError = model != null && model.hasMesh() ? MeshError.UNCONTROLLED : MeshError.NONE;
        return new Strategy(
                points -> solves.at(points, fidelity, false), surrogate, ranking, stop(study.method()), meshError);
    }

    static Ranking ranking(MethodSpec spec) {
        if (spec.learning() == null) {
            return spec.stop() == MethodSpec.Stop.U ? Ranking.U : Ranking.DOUBT;
        }
        return spec.learning() == MethodSpec.Learning.U ? Ranking.U : Ranking.EFF;
    }

    static StoppingRule stop(MethodSpec spec) {
        return spec.stop() == MethodSpec.Stop.U
                ? new SignStop(spec.covOrDefault())
                : ErrorStop.usual(spec.covOrDefault());
    }
}
