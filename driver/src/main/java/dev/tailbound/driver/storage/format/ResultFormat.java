package dev.tailbound.driver.storage.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailbound.common.kernel.Kernels;
import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.common.result.Errors;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.output.json.Json;
import dev.tailbound.driver.resource.Version;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code result.json}, and {@code sweep.json}, which holds one result for each value of a constant. */
public final class ResultFormat {
    public static final String FILE = "result.json";
    public static final String SWEEP = "sweep.json";
    private static final int FORMAT = 1;

    /** What a run cost. */
    public record Effort(List<Calls> calls, long reusedCalls, Seconds seconds) {}

    /** The number of solves of one kind on one mesh, which has a size, a number of boundary elements, or neither. */
    public record Calls(
            String kind,
            @Nullable Double meshSize,
            @Nullable Integer elements,
            long count) {}

    /** The run's own time, and the parts that are added over the executors. */
    public record Seconds(double total, double model, double bounds, double classify) {}

    private ResultFormat() {}

    public static ObjectNode write(Study study, Estimate estimate, Effort effort) {
        ObjectNode result = Json.object()
                .put("format", FORMAT)
                .put("study", study.name())
                .put("method", study.method().type().word())
                .put("seed", study.seed())
                .put("status", estimate.reason() == null ? "converged" : "not-converged");
        if (estimate.reason() != null) {
            result.put("reason", estimate.reason());
        }
        result.set("pf", Json.of(estimate.pf()));
        result.set("beta", Json.of(0 - StandardNormal.quantile(estimate.pf())));
        result.set("cov", Json.of(estimate.cov()));
        result.set("interval", Json.of(estimate.interval()));
        Errors errors = estimate.errors();
        result.set(
                "errors",
                Json.fields()
                        .add("sampling", errors.sampling())
                        .add("surrogate", errors.surrogate())
                        .add("mesh", errors.mesh())
                        .optional("time", errors.time())
                        .node());
        result.put(
                "mesh_error",
                switch (estimate.meshError()) {
                    case BOUNDED -> "bounded";
                    case EXTRAPOLATED -> "extrapolated";
                    case UNCONTROLLED -> "uncontrolled";
                    case NONE -> "none";
                });
        result.put("certified", false)
                .put("population", estimate.population())
                .put(
                        "model_calls",
                        effort.calls().stream().mapToLong(Calls::count).sum())
                .put("reused_calls", effort.reusedCalls());
        result.set(
                "calls",
                Json.of(effort.calls().stream().map(ResultFormat::calls).toList()));
        estimate.findings().forEach(finding -> result.setAll(FindingFormat.write(finding)));
        Seconds seconds = effort.seconds();
        result.putObject("seconds")
                .put("total", seconds.total())
                .put("model", seconds.model())
                .put("bounds", seconds.bounds())
                .put("classify", seconds.classify());
        result.put("kernel", Kernels.get().name()).put("version", Version.NUMBER);
        result.set("warnings", Json.of(estimate.warnings()));
        return result;
    }

    /** The document, once the fields that every result has are known to be there. */
    public static JsonNode read(byte[] file) {
        return checked(Stored.parse(file));
    }

    /** A sweep that has no result yet. */
    public static ObjectNode sweep(String study, String constant) {
        ObjectNode sweep = Json.object()
                .put("format", FORMAT)
                .put("study", study)
                .put("constant", constant)
                .put("version", Version.NUMBER);
        sweep.putArray("points");
        return sweep;
    }

    /** Adds to a sweep the result at one value, which lies in a subfolder. */
    public static void addPoint(ObjectNode sweep, double value, String folder, ObjectNode result) {
        sweep.withArrayProperty("points")
                .addObject()
                .put("value", value)
                .put("folder", folder)
                .setAll(result);
    }

    public static JsonNode readSweep(byte[] file) {
        Stored sweep = Stored.parse(file).upToFormat(FORMAT);
        List.of("study", "constant").forEach(name -> sweep.field(name).text());
        for (Stored point : sweep.field("points").list(item -> item)) {
            point.field("value").number();
            point.field("folder").text();
            checked(point);
        }
        return sweep.node();
    }

    private static JsonNode checked(Stored result) {
        result.upToFormat(FORMAT);
        List.of("study", "method", "mesh_error")
                .forEach(name -> result.field(name).text());
        if (!result.field("status").text().equals("converged")) {
            result.field("reason").text();
        }
        List.of("pf", "population", "model_calls", "reused_calls")
                .forEach(name -> result.field(name).number());
        List.of("beta", "cov").forEach(name -> result.field(name).orNull(Stored::number));
        result.field("interval").orNull(Stored::numbers);
        List.of("sampling", "surrogate", "mesh")
                .forEach(name -> result.field("errors").field(name).orNull(Stored::numbers));
        result.field("calls").list(calls -> calls.field("count").number());
        result.field("warnings").list(Stored::text);
        return result.node();
    }

    static ObjectNode calls(Calls calls) {
        ObjectNode entry = Json.object().put("kind", calls.kind());
        if (calls.elements() == null) {
            entry.put("mesh_size", calls.meshSize());
        } else {
            entry.put("elements", calls.elements());
        }
        return entry.put("count", calls.count());
    }
}
