package dev.tailbound.driver.output.result;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailbound.common.kernel.Kernels;
import dev.tailbound.common.keyword.Keyword;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.execution.solve.Ledger;
import dev.tailbound.driver.execution.solve.Resolution;
import dev.tailbound.driver.execution.solve.Trace;
import dev.tailbound.driver.output.json.Json;
import dev.tailbound.driver.resource.Version;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The contents of {@code result.json}. */
public final class ResultJson {

    /** The format of the result, the report's details and a sweep. */
    public static final int FORMAT = 1;

    private record Seconds(double total, double model, double bounds, double classify) {}

    private ResultJson() {}

    public static ObjectNode of(Study study, Estimate estimate, Ledger ledger, Trace trace, double seconds) {
        ObjectNode result = Json.object()
                .put("format", FORMAT)
                .put("study", study.name())
                .put("method", Keyword.of(study.method().type()))
                .put("seed", study.seed())
                .put("status", estimate.reason() == null ? "converged" : "not-converged");
        if (estimate.reason() != null) {
            result.put("reason", estimate.reason());
        }
        result.set("pf", Json.of(estimate.pf()));
        result.set("beta", Json.of(0 - StandardNormal.quantile(estimate.pf())));
        result.set("cov", Json.of(estimate.cov()));
        result.set("interval", Json.of(estimate.interval()));
        result.set("errors", Json.of(estimate.errors()));
        result.set("mesh_error", Json.of(estimate.meshError()));
        result.put("population", estimate.population())
                .put("model_calls", ledger.calls() + estimate.formulaCalls())
                .put("reused_calls", ledger.reusedCalls());
        addCalls(result.putArray("calls"), ledger, estimate.formulaCalls());
        estimate.findings().forEach(finding -> result.setAll((ObjectNode) Json.of(finding)));
        result.set(
                "seconds",
                Json.of(new Seconds(seconds, ledger.modelSeconds(), ledger.boundsSeconds(), trace.classifySeconds())));
        result.put("kernel", Kernels.get().name()).put("version", Version.NUMBER);
        result.set(
                "warnings",
                Json.of(estimate.with(VariableFacts.warnings(study), List.of()).warnings()));
        return result;
    }

    private static void addCalls(ArrayNode calls, Ledger ledger, long formulaCalls) {
        Map<Ledger.Category, Long> counts = new LinkedHashMap<>(ledger.counts());
        if (formulaCalls > 0) {
            counts.merge(new Ledger.Category("full", Resolution.of(new Fidelity.Exact())), formulaCalls, Long::sum);
        }
        counts.forEach((category, count) -> {
            ObjectNode entry = calls.addObject().put("kind", category.kind());
            if (category.resolution().elements() == null) {
                entry.put("mesh_size", category.resolution().meshSize());
            } else {
                entry.put("elements", category.resolution().elements());
            }
            entry.put("count", count);
        });
    }
}
