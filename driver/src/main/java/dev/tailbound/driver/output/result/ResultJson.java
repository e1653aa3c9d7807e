package dev.tailbound.driver.output.result;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.VariableFacts;
import dev.tailbound.driver.execution.solve.Ledger;
import dev.tailbound.driver.execution.solve.Resolution;
import dev.tailbound.driver.execution.solve.Trace;
import dev.tailbound.driver.storage.format.ResultFormat;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gathers the contents of {@code result.json} from a finished run. */
public final class ResultJson {
    private ResultJson() {}

    public static ObjectNode of(Study study, Estimate estimate, Ledger ledger, Trace trace, double seconds) {
        Map<Ledger.Category, Long> counts = new LinkedHashMap<>(ledger.counts());
        if (estimate.formulaCalls() > 0) {
            counts.merge(
                    new Ledger.Category("full", Resolution.of(new Fidelity.Exact())),
                    estimate.formulaCalls(),
                    Long::sum);
        }
        List<ResultFormat.Calls> calls = new ArrayList<>();
        counts.forEach((category, count) -> calls.add(new ResultFormat.Calls(
                category.kind(),
                category.resolution().meshSize(),
                category.resolution().elements(),
                count)));
        ResultFormat.Seconds times = new ResultFormat.Seconds(
                seconds, ledger.modelSeconds(), ledger.boundsSeconds(), trace.classifySeconds());
        return ResultFormat.write(
                study,
                estimate.with(VariableFacts.warnings(study), List.of()),
                new ResultFormat.Effort(calls, ledger.reusedCalls(), times));
    }
}
