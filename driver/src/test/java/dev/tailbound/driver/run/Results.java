package dev.tailbound.driver.run;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.execution.solve.StudySolver;
import dev.tailbound.driver.execution.solve.Trace;
import dev.tailbound.driver.output.result.ResultJson;
import dev.tailbound.driver.service.PassRunner;
import dev.tailbound.driver.service.Services;

/** The result document of a study that is run without Spark or a folder. */
public final class Results {
    private Results() {}

    public static JsonNode of(Study study) {
        StudySolver solver = StudySolver.serial(study);
        Trace trace = new Trace(solver.ledger(), step -> {});
        Estimate estimate = StudyRun.estimate(study, solver, new Services(solver, PassRunner.SERIAL, trace), trace);
        return ResultJson.of(study, estimate, solver.ledger(), trace, 0);
    }
}
