package dev.tailbound.driver.reliability.kriging;

import dev.tailbound.common.study.method.MethodSpec;
import dev.tailbound.driver.reliability.active.ErrorStop;
import dev.tailbound.driver.reliability.active.SignStop;
import dev.tailbound.driver.reliability.active.StoppingRule;
import dev.tailbound.worker.classification.LearningFunction;

/** The options {@code learning} and {@code stop} of the kriging methods. */
public final class KrigingOptions {
    private KrigingOptions() {}

    public static LearningFunction learningFunction(MethodSpec spec) {
        if (spec.learning() == null) {
            return spec.stop() == MethodSpec.Stop.U ? LearningFunction.U : LearningFunction.DOUBT;
        }
        return spec.learning() == MethodSpec.Learning.U ? LearningFunction.U : LearningFunction.EFF;
    }

    public static StoppingRule stop(MethodSpec spec) {
        return spec.stop() == MethodSpec.Stop.U
                ? new SignStop(spec.covOrDefault())
                : ErrorStop.usual(spec.covOrDefault());
    }
}
