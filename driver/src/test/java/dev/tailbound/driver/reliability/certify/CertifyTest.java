package dev.tailbound.driver.reliability.certify;

import static dev.tailbound.driver.References.assertHolds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Launched;
import dev.tailbound.driver.References;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.Traced;
import dev.tailbound.driver.cli.Invoked;
import dev.tailbound.driver.reliability.Methods;
import dev.tailbound.driver.service.PassRunner;
import dev.tailbound.driver.service.Services;
import dev.tailbound.driver.service.Solver;
import dev.tailbound.worker.classification.Pass;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CertifyTest {
    /** A wall of two layers. Its mean temperature on the left is q (1/a + 1/b), which any mesh gives exactly. */
    private static final String WALL = """
            variables:
              q: {distribution: normal, mean: 0, std: 1}
              a: {distribution: lognormal, log_mean: 0, log_std: 0.5}
              b: {distribution: lognormal, log_mean: 0, log_std: 0.5}
              w: {distribution: normal, mean: 0, std: 1}
            model:
              type: heat
              material: {conductivity: a}
              materials: {far: {conductivity: b}}
              geometry: {outline: {rectangle: [0, 0, 2, 1]}, regions: {far: {rectangle: [1, 0, 2, 1]}}}
              boundary: {left: {flux: q}, right: {temperature: 0}}
              outputs: {T: {field: temperature, mean_over: left}}
            let: {flux: T / (1/a + 1/b)}
            limit_state: 3 - flux
            method: {type: certify}
            """;

    /** A strip in uniform stress s, whose largest principal stress is s or 0. */
    private static final String STRIP = """
            variables:
              s: {distribution: normal, mean: -1, std: 1}
              t: {distribution: normal, mean: 0, std: 1}
              E: {distribution: lognormal, mean: 1, cov: 0.1}
            model:
              type: elasticity
              plane: stress
              material: {young: E, poisson: 0.3}
              geometry: {outline: {rectangle: [0, 0, 2, 1]}}
              boundary: {left: {ux: 0}, bottom: {uy: 0}, right: {traction: [s, 0]}}
              outputs: {peak: {field: principal_max, around: {along: top, radius: 0.5}}}
            limit_state: 2 - peak
            method: {type: certify}
            """;

    private static double tail(double beta) {
        return StandardNormal.cdf(-beta);
    }

    private static Traced certified(Study study, double reference) {
        Traced traced = Traced.run(study);
        Estimate estimate = traced.estimate();
        Interval interval = Objects.requireNonNull(estimate.interval());
        assertThat(estimate.reason()).isNull();
        assertThat(interval.halfWidth() / interval.middle())
                .isLessThanOrEqualTo(study.method().toleranceOrDefault());
        assertHolds(estimate, reference);
        assertThat(estimate.errors().surrogate()).isNull();
        Finding.Certificate certificate =
                estimate.finding(Finding.Certificate.class).orElseThrow();
        assertThat(certificate.certified()).isTrue();
        assertThat(certificate.stages().stream()
                                .mapToLong(Finding.Stage::settled)
                                .sum()
                        + certificate.bySolves()
                        + certificate.bothWays())
                .isEqualTo(estimate.population());
        return traced;
    }

    @Test
    void sixteenBlocksTakeAtMostTwentySolves() {
        assertThat(certified(
                                Studies.example("fields/blocks-16"),
                                References.table("fields").get("blocks-16"))
                        .calls())
                .isLessThanOrEqualTo(20);
    }

    @Test
    void aRareFailureOfTheFrameMeetsOnePerCent() {
        Study study = Studies.example("gamma-frame-95", "method={type: certify, tolerance: 0.01}");
        assertThat(certified(study, References.GAMMA_FRAME_95).calls()).isLessThanOrEqualTo(4);
    }

    @Test
    @Tag("full")
    void aFootingOnARandomSoilTakesAtMostAThousandSolves() {
        Study study = Studies.example("fields/settlement", "method.tolerance=0.1");
        assertThat(certified(study, References.table("fields").get("settlement"))
                        .calls())
                .isLessThanOrEqualTo(1000);
    }

    /** The flux and w are independent standard normal variables, so each Pf is a sum or a product of normal tails. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3.5 - abs(flux)                  | 4.6526e-4
            min(4 - flux, 1e-6 * (3.8 + w))  | 1.04017e-4
            max(2 - flux, 2 - w)             | 5.1757e-4
            if(w < -3.6, -1, 3.7 - flux)     | 2.66891e-4
            if(flux > 3, -1, 1)              | 1.3499e-3
            -1 - flux                        | 0.84134
            """)
    void everyRegionOfFailureCounts(String limitState, double exact) {
        certified(Studies.read(WALL, "limit_state=" + limitState), exact);
    }

    @Test
    void eachModeHasItsOwnInterval() {
        Estimate estimate = certified(Studies.read(WALL, "limit_state=min(3 - flux, 4 - w, 12 + w)"), tail(3) + tail(4))
                .estimate();
        List<Finding.ModeEstimate> modes =
                estimate.finding(Finding.Modes.class).orElseThrow().modes();
        assertThat(modes.get(0).pf()).isCloseTo(tail(3), withinPercentage(10));
        assertThat(modes.get(1).pf()).isCloseTo(tail(4), withinPercentage(15));
        assertThat(modes.get(2).pf()).isNull();
    }

    @Test
    void aPrincipalStressIsBoundedUnderEitherSignOfOneLoad() {
        certified(Studies.read(STRIP), tail(3));
    }

    @Test
    void aHotSpotIsBoundedUnderSeveralLoads() {
        certified(Studies.read(STRIP, "model.boundary.top={traction: [0, t - 1.5]}"), tail(3) + tail(3.5));
    }

    @Test
    void aSolidIsCertifiedToo() {
        certified(Studies.read(WALL, "model.geometry.extrude=[0, 1]"), tail(3));
    }

    @Test
    void aCurvedEdgeIsNotCertified() {
        Estimate estimate = Traced.run(Studies.read(
                        WALL,
                        "model.geometry.holes=[{circle: {center: [0.5, 0.5], radius: 0.05}}]",
                        "method.tolerance=0.2"))
                .estimate();
        assertThat(estimate.reason()).isNull();
        assertThat(estimate.finding(Finding.Certificate.class).orElseThrow().certified())
                .isFalse();
        assertThat(estimate.warnings()).anyMatch(warning -> warning.contains("not certified"));
    }

    @Test
    void aBudgetThatIsTooSmallLeavesAWideIntervalThatHolds() {
        Traced traced = Traced.run(Studies.example("fields/blocks-16", "method.max_calls=2"));
        assertThat(traced.calls()).isLessThanOrEqualTo(2);
        assertThat(traced.estimate().reason()).contains("max_calls");
        assertHolds(traced.estimate(), References.table("fields").get("blocks-16"));
    }

    @Test
    void noFailureIsNotConverged() {
        assertThat(Traced.run(Studies.read(WALL, "limit_state=20 - flux", "method.max_population=1e5"))
                        .estimate()
                        .reason())
                .contains("no failure");
    }

    @Test
    void anImpossibleMaterialNeverCountsAsSafe() {
        assertThatThrownBy(
                        () -> Traced.run(Studies.read(WALL, "variables.a={distribution: normal, mean: 1, std: 0.4}")))
                .hasMessageContaining("must be positive");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            model.geometry.outline.rectangle=[0, 0, 2, a]    | the variable 'a' moves the geometry           | enclose
            model.boundary.left.flux=sin(w * y)              | such as 'w' changes the shape of 'sin(w * y)' | enclose
            model.outputs.T={field: temperature, at: [0, 0]} | the output 'T' has none                       | ak-mcs
            """)
    void whatIsInTheWayIsNamedAndAutoAvoidsIt(String setting, String cause, String method) {
        assertThatThrownBy(() -> Methods.check(Studies.read(WALL, setting)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(cause, method);
        Estimate chosen = Traced.run(Studies.read(WALL, setting, "method={type: auto, max_calls: 1}"))
                .estimate();
        assertThat(chosen.finding(Finding.Choice.class).orElseThrow().method()).isEqualTo(method);
    }

    @Test
    void noSplitOfTheWorkAndNoLossOfTheBasisChangesABit() {
        Study study = Studies.example("fields/blocks-16", "method.tolerance=0.3");
        Services plain = Studies.services(study);
        PassRunner backwards = new PassRunner() {
            @Override
            public <T> T run(Pass<T> pass) {
                return pass.blocks() < 2
                        ? pass.run(0, pass.blocks())
                        : pass.merge(pass.run(1, pass.blocks()), pass.run(0, 1));
            }
        };
        Solver forgetful = batch -> batch.stream()
                .map(request -> Studies.services(study)
                        .solver()
                        .evaluate(List.of(request))
                        .get(0))
                .toList();
        assertThat(Methods.run(study, new Services(forgetful, backwards, plain.progress())))
                .isEqualTo(Methods.run(study, plain));
    }

    @Test
    @Tag("full")
    void aSecondRunTakesEverySolveFromTheJournal(@TempDir Path folder) throws IOException {
        Object[] command = {
            "run", Launched.example("fields/blocks-16"), "--out", folder, "--json", "--set=method.tolerance=0.3"
        };
        JsonNode first = Invoked.tailbound(command).json();
        JsonNode second = Invoked.tailbound(command).json();
        assertThat(first.path("method").asText()).isEqualTo("certify");
        assertThat(first.path("certified").asBoolean()).isTrue();
        assertThat(second.path("reused_calls")).isEqualTo(first.path("model_calls"));
        assertThat(second.path("interval")).isEqualTo(first.path("interval"));
    }
}
