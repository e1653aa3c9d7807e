package dev.tailbound.driver.execution.solve;

import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.model.Solution;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The account of one run's solves. A solve that the method asks for twice is counted once. Other threads may read it. */
public final class Ledger {
    /** Beyond this many, solves are counted but not listed. */
    public static final int MOST_ROWS = 100_000;

    /** One solve. */
    public record Row(Request request, Evaluation evaluation, boolean reused, boolean crashed) {
        public Category category() {
            return new Category(
                    evaluation.solution().isReduced() ? "reduced" : "full", Resolution.of(request.fidelity()));
        }
    }

    /** What calls are counted by. */
    public record Category(String kind, Resolution resolution) {}

    private final Map<Category, Long> counts = new LinkedHashMap<>();
    private final List<Row> rows = new ArrayList<>();
    private final Set<String> listed = new HashSet<>();

    private long calls;
    private long reusedCalls;
    private double modelSeconds;
    private double boundsSeconds;

    synchronized void add(String key, Row row) {
        if (listed.contains(key)) {
            return;
        }
        if (rows.size() < MOST_ROWS) {
            listed.add(key);
            rows.add(row);
        }
        Solution solution = row.evaluation().solution();
        counts.merge(row.category(), 1L, Long::sum);

        calls++;
        if (row.reused()) {
            reusedCalls++;
        } else {
            modelSeconds += solution.seconds().mesh() + solution.seconds().solve();
            boundsSeconds += solution.seconds().bounds();
        }
    }

    public synchronized long calls() {
        return calls;
    }

    public synchronized long reusedCalls() {
        return reusedCalls;
    }

    /** In the order of first use. */
    public synchronized Map<Category, Long> counts() {
        return new LinkedHashMap<>(counts);
    }

    public synchronized List<Row> rows() {
        return List.copyOf(rows);
    }

    /** Spent on meshing and solving in this run, added over the executors. */
    public synchronized double modelSeconds() {
        return modelSeconds;
    }

    public synchronized double boundsSeconds() {
        return boundsSeconds;
    }
}
