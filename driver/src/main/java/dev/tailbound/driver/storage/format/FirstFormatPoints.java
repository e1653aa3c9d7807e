package dev.tailbound.driver.storage.format;

import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.worker.solve.Outcome;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * The points of the solves of format 1, whose journal has only their keys. The last finished run listed them in
 * {@code evaluations.csv}, and a row is that of a stored solve if its outputs and its measured time agree to the last bit.
 * A row has the variables, then each output with any bounds, and then nine columns of its own.
 */
public final class FirstFormatPoints {
    public static final String FILE = "evaluations.csv";

    private static final int OWN_COLUMNS = 9;
    private static final int FROM_END_MESH_SIZE = 5;
    private static final int FROM_END_SECONDS = 2;

    private record Row(Map<String, Double> point, @Nullable Double meshSize) {}

    private final ModelSpec model;
    private final String solver;
    private final Map<List<Double>, Set<Row>> rows = new HashMap<>();

    /** {@code table} must have been written for this study's model. One that cannot be read gives no points. */
    public FirstFormatPoints(Study study, byte[] table) {
        model = Objects.requireNonNull(study.model());
        solver = new SolveKeys(study).fingerprint();
        Set<String> names = Set.copyOf(study.inputs().names());
        try (CSVParser parser = CSVParser.parse(new String(table, StandardCharsets.UTF_8), CSVFormat.RFC4180)) {
            List<List<String>> lines = parser.stream().map(CSVRecord::toList).toList();
            List<String> header = lines.isEmpty() ? List.of() : lines.get(0);
            int width = names.size()
                    + OWN_COLUMNS
                    + model.declaredOutputs().stream()
                            .mapToInt(output -> output.bounded() ? 3 : 1)
                            .sum();
            if (header.size() == width && names.equals(Set.copyOf(header.subList(0, names.size())))) {
                lines.stream()
                        .skip(1)
                        .filter(cells -> cells.size() == width)
                        .forEach(cells -> add(header.subList(0, names.size()), cells));
            }
        } catch (IOException | UncheckedIOException damaged) {
            rows.clear();
        }
    }

    /** The entry with its origin, if exactly one point of the table matches it. */
    public Optional<JournalEntry> recover(JournalEntry entry) {
        if (entry.origin() != null || !(entry.outcome() instanceof Outcome.Solved solved)) {
            return Optional.empty();
        }
        Solution solution = solved.solution();
        List<Double> signature =
                new ArrayList<>(solution.outputs().stream().map(Quantity::raw).toList());
        signature.add(solution.seconds().mesh()
                + solution.seconds().solve()
                + solution.seconds().bounds());
        Set<Row> matches = rows.getOrDefault(signature, Set.of());
        if (matches.size() != 1) {
            return Optional.empty();
        }
        Row row = matches.iterator().next();
        boolean bounded = solution.outputs().stream().anyMatch(output -> output.bounds() != null);
        return Optional.of(new JournalEntry(
                entry.key(), solved, new JournalEntry.Origin(solver, row.point(), fidelity(row, solution), bounded)));
    }

    /** The table does not have a request's tolerances, so these are ones that the solve met. */
    private Fidelity fidelity(Row row, Solution solution) {
        if (row.meshSize() != null) {
            return solution.reduction() == null
                    ? new Fidelity.Uniform(row.meshSize())
                    : new Fidelity.Reduced(
                            row.meshSize(), List.of(), -1, solution.reduction().residual());
        }
        if (model.finest() instanceof Fidelity.Elements) {
            return new Fidelity.Elements(solution.elements(), List.of());
        }
        return model.refines() ? Fidelity.Adaptive.of(Double.POSITIVE_INFINITY) : new Fidelity.Exact();
    }

    private void add(List<String> names, List<String> cells) {
        Map<String, Double> point = new LinkedHashMap<>();
        int column = 0;
        for (String name : names) {
            point.put(name, number(cells.get(column++)));
        }
        List<Double> signature = new ArrayList<>();
        for (ModelSpec.Declared output : model.declaredOutputs()) {
            signature.add(number(cells.get(column)));
            column += output.bounded() ? 3 : 1;
        }
        signature.add(number(cells.get(cells.size() - FROM_END_SECONDS)));
        double meshSize = number(cells.get(cells.size() - FROM_END_MESH_SIZE));
        if (point.values().stream().allMatch(Double::isFinite)) {
            rows.computeIfAbsent(signature, unused -> new HashSet<>())
                    .add(new Row(point, Double.isNaN(meshSize) ? null : meshSize));
        }
    }

    private static double number(String cell) {
        return cell.matches("-?\\d+\\.\\d+(E-?\\d+)?") ? Double.parseDouble(cell) : Double.NaN;
    }
}
