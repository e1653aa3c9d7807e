package dev.tailbound.driver.reliability;

import static dev.tailbound.driver.Formulas.tail;
import static dev.tailbound.driver.References.assertRight;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Formulas;
import dev.tailbound.driver.Meshed;
import dev.tailbound.driver.RandomSystem;
import dev.tailbound.driver.References;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.Traced;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Series and parallel systems under the surrogate methods, with their modes in sight and hidden inside one value. */
class SystemsTest {
    private static List<Finding.ModeEstimate> modes(Estimate estimate) {
        return Formulas.finding(estimate, Finding.Modes.class).modes();
    }

    private static Traced hidden(int dimension, String limitState, String method, int seed) {
        return Traced.run(Formulas.withoutModes(Formulas.study(dimension, limitState, method, "seed=" + seed)));
    }

    /** Each mode is a plane in normal space, so its Pf is Φ(-β). */
    @ParameterizedTest
    @CsvSource({
        "plate, ak-mcs, 3.2796, 3.6266",
        "plate, auto, 3.2796, 3.6266",
        "beam, auto, 3.4049, 3.8135",
        "fatigue, ak-mcs, 4.0462, 4.1527",
        "scales, ak-mcs, 3.5, 3.2",
        "flat, ak-mcs, 5, 4"
    })
    void everyModeIsFoundWhateverItsUnits(String name, String method, double first, double second) {
        Traced traced = Traced.run(Studies.example("modes/" + name, "method.type=" + method));
        assertRight(traced.estimate(), References.table("modes").get(name));
        assertThat(traced.calls()).isLessThanOrEqualTo(80);
        assertThat(modes(traced.estimate()).get(0).pf()).isCloseTo(tail(first), withinPercentage(20));
        assertThat(modes(traced.estimate()).get(1).pf()).isCloseTo(tail(second), withinPercentage(20));
    }

    @Test
    void aRemoteModeHasOnlyAnUpperBound() {
        Estimate estimate = Formulas.estimate(3, "min(3 - u1, 12 - u2 - u3/10)", "type: ak-mcs");
        assertRight(estimate, tail(3));
        assertThat(modes(estimate).get(1).pf()).isNull();
        assertThat(modes(estimate).get(1).interval().upper()).isBetween(tail(12), 0.05 * tail(3));
    }

    @Test
    void aParallelSystemFailsOnlyWhereEveryModeDoes() {
        Estimate estimate = Formulas.estimate(4, "max(1e4*(2 - (u1 + u2)/sqrt(2)), 1e-3*(1.5 - u3))", "type: ak-mcs");
        assertRight(estimate, tail(2) * tail(1.5));
        assertThat(modes(estimate).get(1).pf()).isCloseTo(tail(1.5), withinPercentage(10));
    }

    /** Each has safety where a surrogate of its first condition alone would see failure. */
    @ParameterizedTest
    @Tag("full")
    @CsvSource(
            delimiter = ';',
            value = {
                "5; max(2 - u1, 100*(2 - u2)); 2; 2",
                "4; max(1e4*(2 - (u1 + u2)/sqrt(2)), 1e-3*(1.5 - u3)); 2; 1.5",
                "10; max(3 - (u1 + u2 + u3 + u4)/2, 30*(0.5 - (u5 + u6 + u7 + u8)/2)); 3; 0.5"
            })
    void aParallelSystemInsideOneValueIsRight(int dimension, String limitState, double first, double second) {
        assertRight(
                hidden(dimension, limitState, "type: ak-mcs, learn: limit_state", 1)
                        .estimate(),
                tail(first) * tail(second));
    }

    /** The surrogate is exact along its whole contour, so only a solve deep in the domain can show its far side. */
    @Test
    void aFailureDomainWithAFarSideIsRight() {
        assertRight(
                hidden(4, "max(3 - u1, 10*(u1 - 3.3))", "type: ak-mcs, learn: limit_state", 1)
                        .estimate(),
                tail(3) - tail(3.3));
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 6, 9, 12, 13})
    @Tag("full")
    void aRandomSystemIsRightWhetherItsModesAreSeenOrNot(int seed) {
        RandomSystem system = RandomSystem.of(seed);
        double reference = system.reference();
        assertRight(Traced.run(system.study(false, "type: ak-mcs")).estimate(), reference);
        assertRight(Traced.run(system.study(true, "type: ak-mcs")).estimate(), reference);
    }

    /** Where the tangent plane of this system's last mode leads, a known mode on a larger scale fails more deeply. */
    @Test
    @Tag("full")
    void aModeIsFoundThoughAKnownOneMasksItsNearestFailures() {
        RandomSystem system = RandomSystem.of(56);
        assertRight(Traced.run(system.study(true, "type: ak-mcs")).estimate(), system.reference());
    }

    /** A solver prints the larger of two utilisations, and the limit state sets it against a random capacity. */
    @Test
    void aModeInsideOneOutputIsFound() {
        Study study = Studies.read("""
            variables: {a: &u {distribution: normal, mean: 0, std: 1}, b: *u, c: *u, d: *u, r: *u}
            model:
              type: command
              command: [awk, 'BEGIN { p = 0.8 + 0.04*({{a}} + {{b}}); q = -2.2 + 0.7*({{c}} - ({{d}})); printf "%.12g", (p > q ? p : q) }']
              outputs: {use: {file: stdout, regex: '(\\S+)'}}
            limit_state: 1 + 0.01*r - use
            """);
        double first = tail(0.2 / Math.sqrt(2 * 0.04 * 0.04 + 1e-4));
        assertRight(Traced.run(study).estimate(), first + tail(3.2 / Math.sqrt(2 * 0.49 + 1e-4)));
    }

    /** The other surrogates cannot follow such a minimum, but their search must meet it. */
    @ParameterizedTest
    @ValueSource(strings = {"agsk-mcs", "amsk-mcs", "cokriging-mcs"})
    @Tag("full")
    void noSurrogateConvergesOnTheFirstModeAlone(String method) {
        Study study = Formulas.study(
                5,
                "min(0.01*(3.5 - (u1 + u2)/sqrt(2)), 30*(3.2 - (u3 + u4 + u5)/sqrt(3)))",
                "type: " + method + ", max_calls: 100");
        Traced traced = Meshed.run(study, (x, h) -> 1e-5 * h, 0.2, 0.1);
        assertThat(traced.solves().stream()
                        .mapToDouble(solve -> solve.g().raw())
                        .min()
                        .orElseThrow())
                .isLessThan(-1);
        if (traced.estimate().reason() == null) {
            assertRight(traced.estimate(), tail(3.5) + tail(3.2));
        }
    }

    @Test
    void theSearchSaysHowFarItReached() {
        Finding.Search search = Formulas.finding(
                hidden(20, "3 - u1", "type: ak-mcs, learn: limit_state", 1).estimate(), Finding.Search.class);
        assertThat(tail(search.needed())).isCloseTo(0.05 * tail(3), withinPercentage(10));
        assertThat(search.reach()).isGreaterThanOrEqualTo(search.needed() - 0.1);
    }

    @Test
    void aSearchThatTheCallsCutShortHasNotConverged() {
        Estimate estimate = hidden(10, "3 - u1", "type: ak-mcs, learn: limit_state, max_calls: 30", 1)
                .estimate();
        assertThat(estimate.pf()).isCloseTo(tail(3), withinPercentage(9));
        assertThat(estimate.reason()).contains("before the surrogate could be checked");
    }

    /** The root is undefined where the sum of the squares passes a limit, as it does at every corner. */
    @Test
    void cornersThatTheModelRefusesArePulledIn() {
        String squares = "u1^2 - u2^2 - u3^2 - u4^2 - u5^2 - u6^2";
        Estimate partly = hidden(6, "2.5 - u1 + 1e-6*sqrt(70 - " + squares + ")", "type: ak-mcs, learn: limit_state", 1)
                .estimate();
        assertRight(partly, tail(2.5));
        assertThat(partly.warnings()).anyMatch(warning -> warning.contains("checked only in part"));
        Estimate hardly = hidden(6, "3.4 - u1 + 1e-6*sqrt(55 - " + squares + ")", "type: ak-mcs, learn: limit_state", 1)
                .estimate();
        assertThat(hardly.reason()).contains("the model has no value");
    }

    @Test
    void aRegionWithNoSlopeToFollowIsNotPassedOver() {
        Estimate estimate = hidden(
                        8, "if(u2 + u3 > 4.8, -1, 3.5 - u1)", "type: ak-mcs, learn: limit_state, max_calls: 150", 1)
                .estimate();
        assertThat(estimate.reason()).isNotNull();
        assertThat(estimate.pf()).isGreaterThan(0.5 * tail(3.5));
    }
}
