package dev.tailbound.driver.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.concurrent.Waiting;
import dev.tailbound.driver.output.csv.Csv;
import dev.tailbound.driver.output.json.Json;
import dev.tailbound.driver.storage.format.ResultFormat;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One study for each of several values of a constant, in one folder and against one journal: a fragility curve. */
public record Sweep(String constant, List<Double> values) {
    /** Each value that is running holds a surrogate on the driver. */
    private static final int MOST_AT_ONCE = 64;

    /** The study at one value. */
    public StudySource at(StudySource source, double value) {
        return source.with("constants." + constant + "=" + value);
    }

    /**
     * Runs as many values side by side as the cluster has slots. The first goes ahead, so the solves that all share count as
     * its own. The table is stored as each value ends, so a run that fails keeps the rows that it has.
     */
    @SuppressWarnings("FutureReturnValueIgnored") // The completion service hands them back.
    ObjectNode run(RunFolder folder, StudySource source, Study study, RunSettings settings) {
        int width = study.model() == null
                ? Runtime.getRuntime().availableProcessors()
                : Math.max(2, folder.cluster().slots());
        ExecutorService threads = Executors.newFixedThreadPool(Math.min(width, MOST_AT_ONCE), Waiting.daemons("sweep"));
        CompletionService<Map.Entry<Double, ObjectNode>> ended = new ExecutorCompletionService<>(threads);
        CompletableFuture<Boolean> begun = new CompletableFuture<>();
        try {
            for (double value : values) {
                boolean first = value == values.get(0);
                ended.submit(() -> {
                    if (!first) {
                        Waiting.on(begun);
                    }
                    settings.listener().note(name(value));
                    StudySource changed = at(source, value);
                    return Map.entry(
                            value,
                            new StudyRun(folder, changed, changed.read(), name(value), settings)
                                    .run(() -> begun.complete(true)));
                });
            }
            Map<Double, ObjectNode> results = new HashMap<>();
            ObjectNode sweep = ResultFormat.sweep(study.name(), constant);
            while (results.size() < values.size()) {
                Map.Entry<Double, ObjectNode> result = Waiting.on(ended.take());
                results.put(result.getKey(), result.getValue());
                sweep = store(folder, study.name(), results);
            }
            return sweep;
        } catch (InterruptedException e) {
            throw Waiting.interrupted(e);
        } finally {
            threads.shutdownNow();
            Waiting.forEndOf(threads, Duration.ofSeconds(10));
        }
    }

    private String name(double value) {
        return constant + "=" + BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    private ObjectNode store(RunFolder folder, String study, Map<Double, ObjectNode> results) {
        ObjectNode sweep = ResultFormat.sweep(study, constant);
        Csv csv = new Csv()
                .row(List.of(constant, "pf", "lower", "upper", "beta", "status", "model_calls", "reused_calls"));
        for (double value : values) {
            ObjectNode result = results.get(value);
            if (result != null) {
                ResultFormat.addPoint(sweep, value, name(value), result);
                List<@Nullable Object> row = new ArrayList<>(List.of(value));
                Stream.of("/pf", "/interval/0", "/interval/1", "/beta", "/status", "/model_calls", "/reused_calls")
                        .map(result::at)
                        .forEach(cell -> row.add(cell.isTextual() ? cell.asText() : cell.numberValue()));
                csv.row(row);
            }
        }
        folder.write("sweep.csv", csv.bytes());
        folder.write(ResultFormat.SWEEP, Json.bytes(sweep));
        folder.report("");
        return sweep;
    }
}
