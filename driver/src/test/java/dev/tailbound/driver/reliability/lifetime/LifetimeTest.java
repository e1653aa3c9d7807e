package dev.tailbound.driver.reliability.lifetime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Formulas;
import dev.tailbound.driver.Launched;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.Traced;
import dev.tailbound.driver.cli.Invoked;
import dev.tailbound.driver.reliability.Methods;
import dev.tailbound.driver.run.Results;
import dev.tailbound.driver.service.PassRunner;
import dev.tailbound.driver.service.Services;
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
import org.junit.jupiter.params.provider.EnumSource;

/** Lifetimes against the closed forms of {@link LifetimeCase}. */
class LifetimeTest {
    private static final String QUICK = "method.cov=0.06";

    /** Twice a 95 % interval is four standard errors. */
    private static void assertHolds(double pf, Interval interval, double exact) {
        assertThat(exact).isBetween(pf - 2 * (pf - interval.lower()), pf + 2 * (interval.upper() - pf));
    }

    private static void assertRight(Estimate estimate, LifetimeCase known) {
        assertThat(estimate.reason()).isNull();
        Interval interval = Objects.requireNonNull(estimate.interval());
        assertThat(interval.halfWidth()).isLessThan(0.22 * known.pf());
        assertHolds(estimate.pf(), interval, known.pf());
        List<Finding.PfByTime> curve =
                Formulas.finding(estimate, Finding.Lifetime.class).curve();
        Finding.PfByTime middle = curve.get(curve.size() / 2);
        assertHolds(middle.pf(), middle.interval(), known.pf(middle.time()));
        assertThat(curve).extracting(Finding.PfByTime::pf).isSorted().endsWith(estimate.pf());
        assertThat(curve.get(0).time()).isZero();
    }

    @ParameterizedTest
    @EnumSource(names = {"SHOCKS", "WEAR", "GROWING", "COMMON"})
    void aLifetimeMeetsItsClosedForm(LifetimeCase known) {
        assertRight(Traced.run(known.study(QUICK)).estimate(), known);
    }

    /** {@link LifetimeCase#MASKED} takes minutes, and is left to the benchmark. */
    @ParameterizedTest
    @EnumSource(names = {"SUM", "ROUGH", "MANY_PULSES", "MOMENT", "WAVE"})
    @Tag("full")
    void noTrapMisleadsIt(LifetimeCase known) {
        assertRight(Traced.run(known.study(QUICK)).estimate(), known);
    }

    @Test
    void plainPathsAgree() {
        Estimate estimate = Traced.run(LifetimeCase.SHOCKS.study(QUICK, "method.type=monte-carlo"))
                .estimate();
        assertRight(estimate, LifetimeCase.SHOCKS);
        assertThat(estimate.findings()).contains(new Finding.Sampling("monte-carlo"));
    }

    /** The second mode is a lasting failure, with Pf = Φ(−3), and the first is that of the shocks alone. */
    @Test
    void eachModeHasItsOwnLifetime() {
        Estimate estimate = Traced.run(LifetimeCase.SHOCKS.study(
                        QUICK,
                        "variables={a: {distribution: normal, mean: 3, std: 1}}",
                        "limit_state=min(10 - 0.05*t - S, a)"))
                .estimate();
        assertThat(Formulas.finding(estimate, Finding.Modes.class).modes())
                .satisfiesExactly(
                        mode -> assertThat(mode.pf()).isCloseTo(LifetimeCase.SHOCKS.pf(), withinPercentage(24)),
                        mode -> assertThat(mode.pf()).isCloseTo(Formulas.tail(3), withinPercentage(24)));
    }

    /** With no process and no wear, the range is that of the example itself, by the non-central t distribution. */
    @Test
    void anUncertainFitHasItsRange() {
        JsonNode result = Results.of(Studies.example("data/few-cores", "time={span: 5}", "method.cov=0.04"));
        assertThat(result.at("/pf_range/0").asDouble()).isCloseTo(3.67e-6, withinPercentage(25));
        assertThat(result.at("/pf_range/1").asDouble()).isCloseTo(6.78e-2, withinPercentage(25));
    }

    @Test
    void noSplitOfThePassesChangesABit() {
        Study study = LifetimeCase.SHOCKS.study("method.cov=0.1");
        Services serial = Studies.services(study);
        PassRunner backwards = new PassRunner() {
            @Override
            public <T> T run(Pass<T> pass) {
                long cut = pass.blocks() / 3;
                return cut == 0
                        ? pass.run(0, pass.blocks())
                        : pass.merge(pass.run(cut, pass.blocks()), pass.run(0, cut));
            }
        };
        assertThat(Methods.run(study, new Services(serial.solver(), backwards, serial.progress())))
                .isEqualTo(Methods.run(study, serial));
    }

    @Test
    void whatCannotBeToldIsSaid() {
        Estimate safe =
                Traced.run(LifetimeCase.SHOCKS.study("limit_state=1 + S")).estimate();
        assertThat(safe.reason()).contains("no failure was found");
        assertThat(Objects.requireNonNull(safe.interval()).upper()).isPositive();
        assertThat(Traced.run(LifetimeCase.SHOCKS.study("method.max_population=1024"))
                        .estimate()
                        .reason())
                .contains("max_population");
        assertThatThrownBy(() -> Traced.run(LifetimeCase.SHOCKS.study("limit_state=sqrt(45 - t) + 9 - S")))
                .isInstanceOf(RunFailedException.class)
                .hasMessageContaining("not a number");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time=null | needs a span of time
            time.span=0 | must be positive
            constants={t: 1} | 't' is reserved
            processes.S.pulses=null | needs either 'correlation' or 'pulses'
            processes.S.correlation={type: gaussian, length: 1} | not both
            processes.S.pulses.rate=1e9 | the limit is 100000
            variables={a: {distribution: normal, mean: t, std: 1}} | varies in time
            method.type=form | These can: auto, monte-carlo, importance-sampling
            method.max_calls=5 | 'max_population'
            """)
    void mistakesAreRefused(String setting, String words) {
        assertThatThrownBy(() -> Methods.check(LifetimeCase.SHOCKS.study(setting)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(words);
    }

    @Test
    @Tag("full")
    void aModelIsLearntOnceForAllInstants() {
        Traced run = Traced.run(LifetimeCase.SHOCKS.modelled(QUICK));
        assertRight(run.estimate(), LifetimeCase.SHOCKS);
        assertThat(run.solves()).hasSizeLessThan(50);
        assertThat(run.requests()).allMatch(request -> request.variables()[0] >= 0 && request.variables()[0] <= 50);
    }

    /** The references come from independent sampling, to 1 %. */
    @Test
    @Tag("full")
    void theCorrodingBeam(@TempDir Path out) throws IOException {
        JsonNode result = Invoked.tailbound("run", Launched.example("lifetime/corroding-beam"), "--out", out, "--json")
                .json();
        assertThat(result.path("pf").asDouble()).isCloseTo(1.117e-3, withinPercentage(8));
        assertThat(result.at("/lifetime/20/t").asDouble()).isEqualTo(10);
        assertThat(result.at("/lifetime/20/pf").asDouble()).isCloseTo(3.41e-4, withinPercentage(10));
        assertThat(result.at("/errors/time")).hasSize(2);
    }
}
