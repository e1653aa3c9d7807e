package dev.tailbound.driver.execution.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.reliability.Methods;
import dev.tailbound.driver.run.StudySource;
import dev.tailbound.driver.service.PassRunner;
import dev.tailbound.driver.service.Services;
import dev.tailbound.driver.service.Solver;
import dev.tailbound.driver.storage.journal.FirstFormatUpgrade;
import dev.tailbound.driver.storage.journal.Journal;
import dev.tailbound.driver.storage.store.MemoryStore;
import dev.tailbound.driver.storage.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which stored solves a method is given.  */
class WarmStartTest {
    private static final String STUDY = """
        name: warm
        variables:
          a: {distribution: normal, mean: 0, std: 1}
          b: {distribution: normal, mean: 2, std: 0}
        model:
          type: command
          command: "echo y = {{a}}"
          outputs: {y: {file: stdout, regex: 'y = (\\S+)'}}
        limit_state: 3 - y
        """;

    private final Store store = new MemoryStore();

    private StudySolver solver(boolean requested, String record, String... settings) throws IOException {
        Study study = Studies.read(STUDY, settings);
        Journal journal = Journal.open(store);
        return new StudySolver(
                study,
                new Dispatcher(
                        study, Workers.serial(study.model()), new SolvePool(journal), FailedSolveFiles.temporary()),
                new WarmStart(store, journal, study, record, requested));
    }

    private static void solve(Solver solver, double... values) {
        solver.evaluate(Arrays.stream(values)
                .mapToObj(a -> new Request(new double[] {a, 2}, new Fidelity.Exact(), false))
                .toList());
    }

    private static List<Double> limitStates(Solver solver) {
        return solver.warmStart().stream()
                .map(solve -> solve.evaluation().g().raw())
                .toList();
    }

    @Test
    void storedSolvesComeWithTheNewLimitStateAndCountAsReused() throws IOException {
        solve(solver(false, "first"), -1, 1, 4);
        assertThat(solver(false, "cold").warmStart()).isEmpty();
        StudySolver warm = solver(true, "warm", "limit_state=10 - y", "variables.a.mean=0.2");
        assertThat(limitStates(warm)).containsExactlyInAnyOrder(11.0, 9.0, 6.0);
        solve(warm, 1, 2);
        assertThat(warm.ledger().calls()).isEqualTo(4);
        assertThat(warm.ledger().reusedCalls()).isEqualTo(3);
    }

    /** The mean of one variable moves by a fifth of its deviation. */
    @ParameterizedTest
    @CsvSource({"modes/beam, ak-mcs, variables.q.mean=20.4", "modes/plate, enclose, variables.sx.mean=119"})
    @Tag("full")
    void aWarmStartSavesMostSolvesAfterASmallChange(String example, String method, String change) throws IOException {
        run(store, Studies.example(example, "method.type=" + method), false);
        Study moved = Studies.example(example, "method.type=" + method, change);
        Run fresh = run(new MemoryStore(), moved, false);
        Run warm = run(store, moved, true);
        assertThat(warm.estimate.reason()).isNull();
        assertThat(warm.estimate.pf()).isCloseTo(fresh.estimate.pf(), withinPercentage(10));
        assertThat((double) warm.newSolves).isLessThanOrEqualTo(0.6 * fresh.newSolves);
    }

    private record Run(Estimate estimate, long newSolves) {}

    private static Run run(Store folder, Study study, boolean warm) throws IOException {
        Journal journal = Journal.open(folder);
        StudySolver solver = new StudySolver(
                study,
                new Dispatcher(
                        study, Workers.serial(study.model()), new SolvePool(journal), FailedSolveFiles.temporary()),
                new WarmStart(folder, journal, study, "warm", warm));
        Estimate estimate =
                Methods.run(study, new Services(solver, PassRunner.SERIAL, (pf, interval, population) -> {}));
        return new Run(estimate, solver.ledger().calls() - solver.ledger().reusedCalls());
    }

    @Test
    void aResumedRunGetsTheSameSolvesAlthoughThereAreMore() throws IOException {
        solve(solver(false, "first"), -1, 1, 4);
        StudySolver warm = solver(true, "warm");
        List<Double> first = limitStates(warm);
        solve(warm, 0.5, 2.5);
        assertThat(limitStates(solver(true, "warm"))).isEqualTo(first);
        assertThat(limitStates(solver(true, "another"))).hasSize(5);
    }

    @Test
    void solvesThatNoLongerApplyAreLeftOut() throws IOException {
        solve(solver(false, "first"), -1, 1, 4);
        assertThat(limitStates(solver(true, "support", "variables.a={distribution: uniform, lower: 0, upper: 2}")))
                .containsExactly(2.0);
        assertThat(limitStates(solver(true, "undefined", "limit_state=sqrt(y)")))
                .containsExactlyInAnyOrder(1.0, 2.0);
        assertThat(limitStates(solver(true, "fixed", "variables.b.mean=3"))).isEmpty();
        assertThat(limitStates(solver(true, "model", "model.command=\"echo y = {{a}}0\"")))
                .isEmpty();
    }

    @Test
    void aFolderOfFormatOneIsReplayedUntilASolveIsMissing() throws IOException {
        Path released = Studies.ROOT.resolve("driver/src/test/resources/released/format-1/command");
        try (Stream<Path> files = Files.walk(released.resolve("run"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                store.write(released.resolve("run").relativize(file).toString(), Files.readAllBytes(file));
            }
        }
        Study study = StudySource.at(released.resolve("study.yaml").toString(), List.of())
                .read();
        Journal journal = Journal.open(store);
        FirstFormatUpgrade.apply(store, journal, study, true);
        WarmStart warmStart = new WarmStart(store, journal, study, "auto", false);
        StudySolver solver = new StudySolver(
                study,
                new Dispatcher(
                        study, Workers.serial(study.model()), new SolvePool(journal), FailedSolveFiles.temporary()),
                warmStart);
        assertThat(solver.warmStart()).isEmpty();
        assertThatThrownBy(() -> solve(solver, 0.123)).isInstanceOf(WarmStart.ReplayFailed.class);
        assertThat(solver.warmStart())
                .hasSize(63)
                .allSatisfy(solve -> assertThat(solve.evaluation().g().raw())
                        .isCloseTo(4 - Vectors.sum(solve.request().variables()), within(1e-12)));
    }
}
