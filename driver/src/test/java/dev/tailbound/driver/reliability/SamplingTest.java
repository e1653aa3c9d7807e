package dev.tailbound.driver.reliability;

import static dev.tailbound.driver.Formulas.estimate;
import static dev.tailbound.driver.Formulas.tail;
import static dev.tailbound.driver.References.assertRight;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Formulas;
import dev.tailbound.driver.References;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.Traced;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SamplingTest {
    static Set<String> benchmarks() {
        return References.benchmarks().keySet();
    }

    @ParameterizedTest
    @MethodSource("benchmarks")
    @Tag("full")
    void autoIsRightOnThePublicProblems(String name) {
        assertRight(
                Traced.run(Studies.example("benchmarks/" + name)).estimate(),
                References.benchmarks().get(name));
    }

    /** Fewer than 88 of 100 has a chance of 0.15 % if the intervals are honest. */
    @ParameterizedTest
    @ValueSource(strings = {"monte-carlo", "importance-sampling", "subset"})
    @Tag("full")
    void aboutNinetyFiveIntervalsInAHundredHold(String method) {
        List<Estimate> runs = IntStream.range(0, 100)
                .mapToObj(seed ->
                        estimate(1, "3 - u1", "type: " + method + ", cov: 0.05, max_calls: 900000", "seed=" + seed))
                .toList();
        assertThat(runs.stream().filter(run -> run.interval().contains(tail(3))).count())
                .isGreaterThanOrEqualTo(88);
        double spread = Math.sqrt(runs.stream()
                .mapToDouble(run -> Math.pow((run.pf() / tail(3) - 1) / run.cov(), 2))
                .average()
                .orElseThrow());
        assertThat(spread).isBetween(0.75, 1.3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"monte-carlo", "importance-sampling", "subset", "ak-mcs", "asvm-mcs", "auto"})
    void theExtremesAreNeverConfidentlyWrong(String method) {
        String options = "type: " + method + ", max_population: 1e6";
        Estimate certain = estimate(1, "u1 - 5000", options);
        assertThat(certain.pf()).isCloseTo(1, within(0.01));
        Estimate impossible = estimate(1, "1 + u1^2", options);
        assertThat(impossible.reason()).contains("no failure");
        assertThat(impossible.interval().upper()).isBetween(1e-9, 1e-4);
    }

    /** The limit state is flat out to 2.5 deviations, so nothing near the mean points to the failures. */
    @ParameterizedTest
    @ValueSource(strings = {"monte-carlo", "importance-sampling", "subset", "ak-mcs", "asvm-mcs", "auto"})
    @Tag("full")
    void aPlateauHidesNothing(String method) {
        assertRight(estimate(1, "min(1, 3.5 - u1)", "type: " + method), tail(3.5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ak-mcs", "asvm-mcs", "auto"})
    void aFirstPopulationWithNoFailureGrows(String method) {
        assertRight(estimate(1, "5 - u1", "type: " + method + ", population: 1e5"), tail(5));
    }

    @Test
    void aPopulationThatMayNotGrowGivesAnUpperBound() {
        Estimate estimate = estimate(1, "5 - u1", "type: monte-carlo, population: 1e5, max_population: 1e5");
        assertThat(estimate.reason()).contains("no failure");
        assertThat(estimate.interval().upper()).isCloseTo(-Math.log(0.025) / 1e5, withinPercentage(0.01));
    }

    @ParameterizedTest
    @ValueSource(strings = {"monte-carlo", "importance-sampling", "subset", "ak-mcs"})
    void notANumberIsNeverSafe(String method) {
        assertThatThrownBy(() -> estimate(1, "sqrt(u1 + 3) - 0.5", "type: " + method))
                .hasMessageContaining("NaN")
                .hasMessageContaining("u1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"importance-sampling", "subset", "ak-mcs"})
    void everyRegionOfARareFailureIsFound(String method) {
        assertRight(estimate(2, "min(6 - abs(u1), 6 - u2)", "type: " + method), 3 * tail(6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"monte-carlo", "subset", "ak-mcs"})
    void importanceAndTheDesignPointAreThoseOfThePlane(String method) {
        Finding.Sensitivity found =
                Formulas.finding(estimate(8, "3 - 0.6*u1 - 0.8*u2", "type: " + method), Finding.Sensitivity.class);
        assertThat(found.importance().get("u1")).isCloseTo(0.36, within(0.03));
        assertThat(found.importance().get("u7")).isZero();
        assertThat(found.designPoint().get("u2")).isCloseTo(2.4, within(0.05));
    }

    /** ln X1 + ln X2 is normal, with the correlation ln 1.8 / ln 2 between its terms. */
    @ParameterizedTest
    @ValueSource(strings = {"monte-carlo", "importance-sampling", "subset", "ak-mcs", "asvm-mcs"})
    void correlationReachesEveryMethod(String method) {
        Study study = Studies.read("""
            name: correlated
            variables:
              X1: {distribution: lognormal, mean: 1, cov: 1}
              X2: {distribution: lognormal, mean: 1, cov: 1}
            correlation: [[X1, X2, 0.8]]
            limit_state: 30 - X1*X2
            """, "method.type=" + method);
        assertRight(Traced.run(study).estimate(), tail(Math.log(60) / Math.sqrt(2 * Math.log(3.6))));
    }
}
