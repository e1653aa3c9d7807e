package dev.tailbound.driver.reliability;

import static dev.tailbound.driver.Formulas.estimate;
import static dev.tailbound.driver.Formulas.tail;
import static dev.tailbound.driver.References.assertRight;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Formulas;
import dev.tailbound.driver.References;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.Traced;
import dev.tailbound.driver.service.PassRunner;
import dev.tailbound.driver.service.Services;
import dev.tailbound.driver.service.Solver;
import dev.tailbound.worker.classification.Classification;
import dev.tailbound.worker.classification.Pass;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdaptiveKrigingTest {
    private static Traced run(String benchmark, String options, int seed) {
        Traced traced = Traced.run(Studies.example(
                "benchmarks/" + benchmark, "method={type: ak-mcs, learn: limit_state" + options + "}", "seed=" + seed));
        assertRight(traced.estimate(), References.benchmarks().get(benchmark));
        return traced;
    }

    /** Textbook AK-MCS stops at Pf = 0 on half of the seeds of four-branch, with as many first points. */
    @ParameterizedTest
    @CsvSource({"four-branch-k6, 11, 70", "oscillator, 5, 45", "rp57, 1, 160"})
    @Tag("full")
    void isRightOnEverySeedInFewCalls(String benchmark, int seeds, long calls) {
        long[] sorted = IntStream.rangeClosed(1, seeds)
                .mapToLong(seed -> run(benchmark, "", seed).calls())
                .sorted()
                .toArray();
        assertThat(sorted[seeds / 2]).isLessThanOrEqualTo(calls);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "learning: u",
                "learning: eff",
                "sampler: subset",
                "sampler: importance-sampling",
                "initial_design: {size: 4, type: sobol}",
                "initial_design: {size: 9, type: factorial}",
                "batch: 5, learning: u"
            })
    @Tag("full")
    void everyOptionIsRight(String option) {
        run("four-branch-k6", ", " + option, 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"u", "eff"})
    void theClassicalStopIsRight(String learning) {
        run("rp53", ", stop: u, learning: " + learning, 1);
    }

    @Test
    void aBatchHalvesTheStepsForFewMoreCalls() {
        Traced one = run("four-branch-k6", "", 1);
        Traced four = run("four-branch-k6", ", batch: 4", 1);
        assertThat(2 * Traced.steps(four.estimate())).isLessThanOrEqualTo(Traced.steps(one.estimate()));
        assertThat((double) four.calls()).isLessThanOrEqualTo(1.5 * one.calls());
    }

    /** Solves are started ahead of those that are waited for, and the limit on calls counts them. */
    @ParameterizedTest
    @ValueSource(ints = {1000, 30})
    void aBatchIsKeptInFlight(int limit) {
        Study study =
                Studies.example("benchmarks/oscillator", "method={type: ak-mcs, batch: 8, max_calls: " + limit + "}");
        Solver model = Studies.services(study).solver();
        List<Integer> flying = new ArrayList<>();
        int[] counts = new int[2];
        Solver counting = new Solver() {
            @Override
            public List<Evaluation> evaluate(List<Request> batch) {
                return submit(batch).await();
            }

            @Override
            public Pending submit(List<Request> batch) {
                counts[0] += batch.size();
                return () -> {
                    flying.add(counts[0] - counts[1]);
                    counts[1] += batch.size();
                    return model.evaluate(batch);
                };
            }

            @Override
            public Supplier<List<Optional<Evaluation>>> submitAttempt(List<Request> batch) {
                Pending pending = submit(batch);
                return () -> pending.await().stream().map(Optional::of).toList();
            }
        };
        Estimate estimate =
                Methods.run(study, new Services(counting, PassRunner.SERIAL, (pf, interval, population) -> {}));
        assertThat(counts[1]).isEqualTo(counts[0]).isLessThanOrEqualTo(limit);
        assertThat(flying.subList(0, 5)).allMatch(count -> count >= 8);
        if (limit == 30) {
            assertThat(estimate.reason()).contains("max_calls");
        } else {
            assertRight(estimate, References.benchmarks().get("oscillator"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"sign(3 - u1)", "if(u1 < 3, 1 + u2^2, -100)"})
    void aJumpIsLocatedThoughKrigingCannotFitIt(String limitState) {
        Estimate estimate = estimate(2, limitState, "type: ak-mcs, max_calls: 80");
        assertThat(estimate.pf() / tail(3)).as("%s", estimate).isBetween(0.4, 1.5);
        References.assertHolds(estimate, tail(3));
        if (estimate.reason() == null) {
            assertRight(estimate, tail(3));
        }
    }

    @Test
    void unitsDoNotMatter() {
        List<Traced> runs = Stream.of("1", "1e-9")
                .map(factor -> Traced.run(Studies.read("""
                    name: units
                    variables:
                      E: {distribution: normal, mean: 2.1e11, std: 1.05e10}
                      F: {distribution: normal, mean: 1.5e5, std: 1.5e4}
                    method: {type: ak-mcs}
                    """, "limit_state=(1e-6*E - F)*" + factor)))
                .toList();
        assertRight(runs.get(0).estimate(), tail(6e4 / Math.hypot(1.05e4, 1.5e4)));
        assertThat(runs.get(1).estimate().pf()).isCloseTo(runs.get(0).estimate().pf(), withinPercentage(0.1));
    }

    @Test
    void theSamplerSwitchesUnlessItIsNamed() {
        Estimate free = estimate(2, "6 - u1", "type: ak-mcs");
        assertRight(free, tail(6));
        assertThat(free.findings()).contains(new Finding.Sampling("importance-sampling"));
        Estimate named = estimate(2, "6 - u1", "type: ak-mcs, sampler: monte-carlo, max_population: 1e6");
        assertThat(named.reason()).isNotNull();
        assertThat(named.interval().contains(tail(6))).isTrue();
    }

    /** The classical stop is refused by many a population, so without a pilot each refusal would cost a whole pass. */
    @Test
    void aHugePopulationIsTriedInPartFirst() {
        long size = 3_000_000;
        Study study = Formulas.study(2, "1 - u1 + 1e-3 * sin(3 * u2)", "type: ak-mcs, stop: u, population: " + size);
        List<Long> passes = new ArrayList<>();
        PassRunner counting = new PassRunner() {
            @Override
            public <T> T run(Pass<T> pass) {
                passes.add(((Classification) pass).end());
                return PassRunner.SERIAL.run(pass);
            }
        };
        Estimate estimate = Methods.run(
                study, new Services(Studies.services(study).solver(), counting, (pf, interval, population) -> {}));
        assertRight(estimate, tail(1));
        assertThat(estimate.population()).isEqualTo(size);
        assertThat(Collections.frequency(passes, size / 16)).isGreaterThan(Collections.frequency(passes, size));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 14, 20})
    void tooFewCallsNeverConverge(int calls) {
        Traced traced = Traced.run(Studies.example(
                "benchmarks/four-branch-k6", "method={type: ak-mcs, learn: limit_state, max_calls: " + calls + "}"));
        assertThat(traced.calls()).isLessThanOrEqualTo(calls);
        assertThat(traced.estimate().reason()).contains("max_calls");
    }
}
