package dev.tailbound.driver.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailbound.driver.execution.solve.Trace;
import dev.tailbound.driver.output.csv.Csv;
import dev.tailbound.driver.output.json.Json;
import dev.tailbound.driver.storage.format.ResultFormat;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One study for each of several values of a constant, in one folder and against one journal: a fragility curve. */
public record Sweep(String constant, List<Double> values) {

    /** The study at one value. */
    public StudySource at(StudySource source, double value) {
        return source.with("constants." + constant + "=" + value);
    }

    /** Runs the values in turn. The table is stored after each, so a run that fails keeps the rows before. */
    public ObjectNode run(
            RunFolder folder,
            StudySource source,
            boolean warm,
            Consumer<String> starting,
            Consumer<Trace.Step> listener) {
        ObjectNode sweep = ResultFormat.sweep(source.read().name(), constant);
        Csv csv = new Csv()
                .row(List.of(constant, "pf", "lower", "upper", "beta", "status", "model_calls", "reused_calls"));
        for (double value : values) {
            String name = constant + "="
                    + BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
            starting.accept(name);
            StudySource changed = at(source, value);
            ObjectNode result = folder.run(changed, changed.read(), name + "/", warm, listener);
            ResultFormat.addPoint(sweep, value, name, result);
            List<@Nullable Object> row = new ArrayList<>(List.of(value));
            Stream.of("/pf", "/interval/0", "/interval/1", "/beta", "/status", "/model_calls", "/reused_calls")
                    .map(result::at)
                    .forEach(cell -> row.add(cell.isTextual() ? cell.asText() : cell.numberValue()));
            folder.write("sweep.csv", csv.row(row).bytes());
            folder.write(ResultFormat.SWEEP, Json.bytes(sweep));
            folder.report("");
        }
        return sweep;
    }
}
