package dev.tailbound.driver.reliability.response;

import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.method.MethodSpec;
import dev.tailbound.driver.reliability.active.BudgetedSolver;
import dev.tailbound.driver.reliability.active.PipelinedRule;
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
        // With one or two variables the solves soon cover the contour, and the surrogate's own variance is reliable.
        boolean checked = spec.stop() != MethodSpec.Stop.U && study.inputs().dimension() > 2;
        return new Strategy(
                PipelinedRule.plain(solves, study.finest()),
                kriging,
                learningFunction,
                checked ? new CheckedStop(kriging.check(), spec.covOrDefault()) : KrigingOptions.stop(spec),
                study.plainMeshError());
    }
}
