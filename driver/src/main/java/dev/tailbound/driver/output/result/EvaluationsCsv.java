package dev.tailbound.driver.output.result;

import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.execution.solve.Ledger;
import dev.tailbound.driver.output.csv.Csv;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The contents of {@code evaluations.csv}: a row for each solve, in the order in which the method asked. */
public final class EvaluationsCsv {
    private EvaluationsCsv() {}

    public static byte[] of(Study study, Ledger ledger) {
        List<ModelSpec.Declared> outputs =
                study.model() == null ? List.of() : study.model().declaredOutputs();
        List<String> theirs = new ArrayList<>(study.inputs().names());
        outputs.forEach(output -> theirs.addAll(
                output.bounded()
                        ? List.of(output.name(), output.name() + "_lower", output.name() + "_upper")
                        : List.of(output.name())));
        List<String> header = new ArrayList<>(theirs);
        // The user's names win a clash with ours.
        Stream.of("g", "g_lower", "g_upper", "kind", "mesh_size", "elements", "dofs", "seconds", "status")
                .forEach(name -> header.add(theirs.contains(name) ? "solve." + name : name));
        Csv csv = new Csv().row(header);
        ledger.rows().forEach(row -> csv.row(cells(row, outputs)));
        return csv.bytes();
    }

    private static List<@Nullable Object> cells(Ledger.Row row, List<ModelSpec.Declared> outputs) {
        Solution solution = row.evaluation().solution();
        Quantity unknown = new Quantity(Double.NaN, null);
        List<@Nullable Object> cells = new ArrayList<>();
        Arrays.stream(row.request().variables()).forEach(cells::add);
        for (int i = 0; i < outputs.size(); i++) {
            add(
                    cells,
                    row.crashed() ? unknown : solution.outputs().get(i),
                    outputs.get(i).bounded());
        }
        add(cells, row.crashed() ? unknown : row.evaluation().g(), true);
        Solution.Seconds seconds = solution.seconds();
        cells.add(row.category().kind());
        cells.add(row.category().resolution().meshSize());
        cells.add(solution.elements());
        cells.add(solution.dofs());
        cells.add(seconds.mesh() + seconds.solve() + seconds.bounds());
        cells.add(row.crashed() ? "crashed" : row.reused() ? "reused" : "solved");
        return cells;
    }

    private static void add(List<@Nullable Object> cells, Quantity quantity, boolean withBounds) {
        cells.add(quantity.raw());
        if (withBounds) {
            cells.add(quantity.bounds() == null ? null : quantity.bounds().lower());
            cells.add(quantity.bounds() == null ? null : quantity.bounds().upper());
        }
    }
}
