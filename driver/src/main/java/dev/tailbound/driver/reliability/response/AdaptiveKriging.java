package dev.tailbound.driver.reliability.response;

import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.method.MethodSpec;
import dev.tailbound.driver.reliability.active.BudgetedSolver;
import dev.tailbound.driver.reliability.active.ErrorStop;
import dev.tailbound.driver.reliability.active.PipelinedRule;
import dev.tailbound.driver.reliability.active.StoppingRule;
import dev.tailbound.driver.reliability.active.Strategy;
import dev.tailbound.driver.reliability.kriging.KrigingOptions;
import dev.tailbound.worker.classification.LearningFunction;

/** AK-MCS (Echard, Gayton and Lemaire 2011): kriging of the plain outputs on one mesh. */
public final class AdaptiveKriging {
    private AdaptiveKriging() {}

    public static Strategy strategy(Study study, BudgetedSolver solves) {
        MethodSpec spec = study.method();
        LearningFunction learningFunction = KrigingOptions.learningFunction(spec);
        ResponseKriging kriging = new ResponseKriging(study, spec.learnOrDefault(), learningFunction, null);
        return new Strategy(
                PipelinedRule.plain(solves, study.finest()),
                kriging,
                learningFunction,
                stop(study, kriging.check()),
                study.plainMeshError());
    }

    private static StoppingRule stop(Study study, ModelCheck check) {
        MethodSpec spec = study.method();
        if (spec.stop() == MethodSpec.Stop.U) {
            return KrigingOptions.stop(spec);
        }
        return study.inputs().dimension() > 2
                ? new CheckedStop(check, spec.covOrDefault())
                : new LongContourStop(check, ErrorStop.usual(spec.covOrDefault()));
    }
}
