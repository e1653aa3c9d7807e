package dev.tailbound.driver.execution.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tailbound.common.model.Request;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.execution.AddingPass;
import dev.tailbound.driver.execution.solve.Workers;
import dev.tailbound.driver.reliability.Methods;
import dev.tailbound.driver.service.Services;
import dev.tailbound.worker.solve.Outcome;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Solves and passes on this process's own threads. */
class LocalThreadsTest {
    /** The costs give one slice, fewer slices than threads, a ragged last slice, and a slice for each block. */
    @ParameterizedTest
    @ValueSource(doubles = {1e3, 3e4, 1e6, 6e9})
    void everyBlockCountsOnceAndAFaultKeepsItsMessage(double blockCost) {
        try (Cluster cluster = new LocalThreads(3)) {
            assertThat(cluster.passes().run(new AddingPass(1001, blockCost, -1)))
                    .containsExactly(500_500);
            assertThatThrownBy(() -> cluster.passes().run(new AddingPass(1001, blockCost, 700)))
                    .hasMessage("block 700");
        }
    }

    @Test
    void theNumberOfThreadsChangesNoBit() {
        Study study = Studies.example("benchmarks/four-branch-k6", "method={type: monte-carlo, cov: 0.005}");
        try (Cluster cluster = new LocalThreads(3)) {
            Services services =
                    new Services(Studies.services(study).solver(), cluster.passes(), (pf, interval, population) -> {});
            assertThat(Methods.run(study, services))
                    .hasToString(Methods.run(study, Studies.services(study)).toString());
        }
    }

    /** The first solve ends last, and the second crashes. */
    @Test
    void eachOutcomeKeepsThePositionOfItsRequest() {
        Study study = Studies.read("""
            variables: {x: {distribution: normal, mean: 0, std: 1}}
            limit_state: y
            model:
              type: command
              command: case {{x}} in 1*) sleep 0.2;; 2*) exit 1;; esac; echo {{10*x}}
              outputs: {y: {file: stdout, regex: '(\\S+)'}}
            """);
        Map<Integer, Outcome> outcomes = new TreeMap<>();
        try (Cluster cluster = new LocalThreads(3);
                Workers workers = cluster.workers(study.model())) {
            workers.solve(
                    DoubleStream.of(1, 2, 3)
                            .mapToObj(x -> new Request(new double[] {x}, study.finest(), false))
                            .toList(),
                    outcomes::putAll);
        }
        assertThat(outcomes.values().stream()
                        .map(outcome -> outcome instanceof Outcome.Solved solved
                                ? solved.solution().outputs().get(0).raw()
                                : Double.NaN))
                .containsExactly(10.0, Double.NaN, 30.0);
    }
}
