package dev.tailbound.driver.execution.solve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.MeshError;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.concurrent.Waiting;
import dev.tailbound.driver.service.Solver;
import dev.tailbound.driver.storage.journal.Journal;
import dev.tailbound.worker.solve.Outcome;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Solves that are submitted and awaited later. The workers here end a solve only when the test lets them. */
class SolvesInFlightTest {
    private static final Study STUDY = Studies.read("""
        variables: {u: {distribution: normal, mean: 0, std: 1}}
        model: {type: command, command: unused, outputs: {r: {file: stdout, regex: '(\\S+)'}}, on_error: failed}
        limit_state: 10 - r
        """);

    private final Journal journal = Journal.inMemory();
    private final SolvePool pool = new SolvePool(journal);
    private final Map<Double, CompletableFuture<Boolean>> gates = new ConcurrentHashMap<>();
    private final AtomicInteger started = new AtomicInteger();

    private CompletableFuture<Boolean> gate(double u) {
        return gates.computeIfAbsent(u, unused -> new CompletableFuture<>());
    }

    /** A solve at a negative point crashes. */
    private Dispatcher dispatcher() {
        return new Dispatcher(
                STUDY,
                (requests, finished) -> {
                    for (int i = 0; i < requests.size(); i++) {
                        double u = requests.get(i).variables()[0];
                        started.incrementAndGet();
                        Waiting.on(gate(u));
                        finished.accept(Map.of(
                                i,
                                u < 0
                                        ? new Outcome.Failed("negative", Map.of())
                                        : new Outcome.Solved(new Solution(
                                                List.of(new Quantity(u, null)),
                                                0,
                                                0,
                                                new Solution.Seconds(0, 1, 0),
                                                List.of()))));
                    }
                },
                pool,
                FailedSolveFiles.temporary());
    }

    private static Solver.Pending submit(Solver solver, double u) {
        return solver.submit(List.of(new Request(new double[] {u}, new Fidelity.Exact(), false)));
    }

    private static void until(BooleanSupplier condition) {
        for (int wait = 0; !condition.getAsBoolean(); wait++) {
            assertThat(wait).isLessThan(10_000);
            Waiting.sleep(Duration.ofMillis(2));
        }
    }

    /** A crash is given the mean size of the limit states awaited before it, 8, whichever have ended. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void theOrderInWhichSolvesEndChangesNothing(long seed) {
        List<Double> points = List.of(1.0, 3.0, -1.0, 9.0);
        StudySolver solver = new StudySolver(STUDY, dispatcher(), WarmStart.off(STUDY));
        List<Double> seen = new ArrayList<>();
        solver.crashes().counting(() -> {
            List<Solver.Pending> pending =
                    points.stream().map(u -> submit(solver, u)).toList();
            List<Double> order = new ArrayList<>(points);
            Collections.shuffle(order, new Random(seed));
            for (double u : order) {
                int stored = journal.size();
                gate(u).complete(true);
                until(() -> journal.size() > stored);
            }
            assertThat(solver.ledger().calls()).isZero();
            pending.forEach(each -> seen.add(each.await().get(0).g().raw()));
            return Estimate.unknown(MeshError.NONE, 0, "");
        });
        assertThat(seen).containsExactly(9.0, 7.0, -8.0, 1.0);
        assertThat(solver.ledger().rows())
                .extracting(row -> row.request().variables()[0])
                .isEqualTo(points);
    }

    @Test
    void twoRunsShareASolveThatIsUnderWay() {
        StudySolver first = new StudySolver(STUDY, dispatcher(), WarmStart.off(STUDY));
        StudySolver second = new StudySolver(STUDY, dispatcher(), WarmStart.off(STUDY));
        List<Solver.Pending> both = List.of(submit(first, 2), submit(second, 2));
        gate(2).complete(true);
        assertThat(both).allMatch(each -> each.await().get(0).g().raw() == 8);
        assertThat(started).hasValue(1);
        assertThat(second.ledger().reusedCalls()).isEqualTo(1);
    }

    @Test
    void aSolveThatItsOwnerCancelsIsTakenOver() {
        Dispatcher owner = dispatcher();
        submit(new StudySolver(STUDY, owner, WarmStart.off(STUDY)), 2);
        StudySolver second = new StudySolver(STUDY, dispatcher(), WarmStart.off(STUDY));
        Solver.Pending pending = submit(second, 2);
        until(() -> started.get() == 1);
        owner.close();
        gate(2).complete(true);
        assertThat(pending.await().get(0).g().raw()).isEqualTo(8);
        assertThat(second.ledger().reusedCalls()).isZero();
    }
}
