package dev.tailbound.driver.reliability.kriging;

import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.method.MethodSpec;
import dev.tailbound.common.surrogate.kriging.TrainingPoint;
import dev.tailbound.driver.reliability.active.BudgetedSolver;
import dev.tailbound.driver.reliability.active.ErrorStop;
import dev.tailbound.driver.reliability.active.SignStop;
import dev.tailbound.driver.reliability.active.StoppingRule;
import dev.tailbound.driver.reliability.active.Strategy;
import dev.tailbound.driver.reliability.active.Surrogate;
import dev.tailbound.worker.classification.LearningFunction;

/** AK-MCS (Echard, Gayton and Lemaire 2011): kriging of the plain output on one mesh. */
public final class AdaptiveKriging {
    private AdaptiveKriging() {}

    public static Strategy strategy(Study study, BudgetedSolver solves) {

        LearningFunction learningFunction = learningFunction(study.method());
        SingleKriging kriging = new SingleKriging(study.inputs(), learningFunction);
        Surrogate surrogate = (observations, thorough) -> kriging.train(
                observations.stream()
                        .map(o -> TrainingPoint.exact(o.u(), o.raw()))
                        .toList(),
                thorough,
                0);
        return new Strategy(
                points -> solves.at(points, study.finest(), false),
                surrogate,
                learningFunction,
                stop(study.method()),
                study.plainMeshError());
    }

    static LearningFunction learningFunction(MethodSpec spec) {
        if (spec.learning() == null) {
            return spec.stop() == MethodSpec.Stop.U ? LearningFunction.U : LearningFunction.DOUBT;
        }
        return spec.learning() == MethodSpec.Learning.U ? LearningFunction.U : LearningFunction.EFF;
    }

    static StoppingRule stop(MethodSpec spec) {
        return spec.stop() == MethodSpec.Stop.U
                ? new SignStop(spec.covOrDefault())
                : ErrorStop.usual(spec.covOrDefault());
    }
}
