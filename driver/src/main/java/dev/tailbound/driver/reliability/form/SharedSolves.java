package dev.tailbound.driver.reliability.form;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.NoValueException;
import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Request;
import dev.tailbound.driver.execution.solve.LimitState;
import dev.tailbound.driver.service.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The solves of one FORM run, which the searches of all its modes share. A point counts once against {@code max_calls},
 * however many searches visit it. A crashed solve has no value here, whatever {@code on_error} says, and is remembered.
 */
final class SharedSolves implements Solver {
    /** The limit would be passed. */
    static final class Exhausted extends RuntimeException {}

    /**
     * A point at which the solver crashed.
     *
     * @param aborts the error, under {@code on_error: abort}
     */
    record Crash(double[] x, @Nullable NoValueException aborts) {}

    private record Key(List<Double> x, int derivatives) {
        Key(Request request) {
            this(Arrays.stream(request.variables()).boxed().toList(), request.derivatives());
        }
    }

    private final Solver solver;
    private final Map<Key, Evaluation> solves = new HashMap<>();
    private final Map<Key, RuntimeException> faults = new HashMap<>();
    private final Set<Key> counted = new HashSet<>();
    private final Set<Key> crashed = new HashSet<>();
    private final List<double[]> slots = new ArrayList<>();
    private final List<Crash> crashes = new ArrayList<>();
    private long left;
    private boolean exhausted;
    private @Nullable String firstRefusal;

    SharedSolves(Solver solver, long limit) {
        this.solver = solver;
        left = limit;
    }

    @Override
    public List<Evaluation> evaluate(List<Request> batch) {
        Map<Key, Request> missing = new LinkedHashMap<>();
        for (Request request : batch) {
            Key key = new Key(request);
            if (!solves.containsKey(key) && !faults.containsKey(key)) {
                missing.put(key, request);
            }
        }
        long fresh =
                missing.keySet().stream().filter(key -> !counted.contains(key)).count();
        if (fresh > left) {
            exhausted = true;
            throw new Exhausted();
        }
        left -= fresh;
        counted.addAll(missing.keySet());
        solve(List.copyOf(missing.values()));
        return batch.stream()
                .map(Key::new)
                .map(key -> {
                    Evaluation solve = solves.get(key);
                    if (solve == null) {
                        throw Objects.requireNonNull(faults.get(key));
                    }
                    return solve;
                })
                .toList();
    }

    /** Whether the solver crashes on each request. */
    List<Boolean> crashesAt(List<Request> batch) {
        try {
            evaluate(batch);
        } catch (NoValueException | InvalidInputException refusal) {
            refused(refusal);
        }
        return batch.stream().map(request -> crashed.contains(new Key(request))).toList();
    }

    /** A fault ends a batch without saying where it lay, so the points are then taken one at a time. */
    private void solve(List<Request> requests) {
        if (requests.isEmpty()) {
            return;
        }
        try {
            List<Evaluation> answers = solver.evaluate(requests);
            for (int i = 0; i < answers.size(); i++) {
                keep(requests.get(i), answers.get(i));
            }
        } catch (NoValueException | InvalidInputException fault) {
            if (requests.size() > 1) {
                requests.forEach(request -> solve(List.of(request)));
                return;
            }
            faults.put(new Key(requests.get(0)), fault);
            if (fault instanceof NoValueException none && none.isCrash()) {
                crashed.add(new Key(requests.get(0)));
                crashes.add(new Crash(requests.get(0).variables(), none));
            }
        }
    }

    private void keep(Request request, Evaluation answer) {
        Key key = new Key(request);
        if (!answer.crashed()) {
            solves.put(key, answer);
            slots.add(LimitState.slots(request.variables(), answer.solution()));
            return;
        }
        faults.put(key, new NoValueException("the solver crashed", true));
        crashed.add(key);
        if (answer.g().raw() <= 0) {
            crashes.add(new Crash(request.variables(), null));
        }
    }

    /** Notes that a search met a point with no value. */
    void refused(RuntimeException refusal) {
        firstRefusal = firstRefusal == null ? refusal.getMessage() : firstRefusal;
    }

    Optional<String> firstRefusal() {
        return Optional.ofNullable(firstRefusal);
    }

    /** The crashes so far, but for those that are counted as safe. */
    List<Crash> crashes() {
        return List.copyOf(crashes);
    }

    /** The limit state's slots at every point so far that had a value. */
    List<double[]> slots() {
        return Collections.unmodifiableList(slots);
    }

    long used() {
        return counted.size();
    }

    /** Whether {@code max_calls} has refused a solve. */
    boolean isExhausted() {
        return exhausted;
    }
}
