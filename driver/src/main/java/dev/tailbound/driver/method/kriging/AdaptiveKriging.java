package dev.tailbound.driver.method.kriging;

import dev.tailbound.common.study.MethodSpec;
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

        Ranking ranking = ranking(study.method());
        SingleKriging kriging = new SingleKriging(study.inputs(), ranking);
        Surrogate surrogate = (observations, thorough) -> kriging.train(
                observations.stream().map(o -> Sample.exact(o.u(), o.raw())).toList(), thorough, 0);
        return new Strategy(
                points -> solves.at(points, study.finest(), false),
                surrogate,
                ranking,
                stop(study.method()),
                study.plainMeshError());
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
