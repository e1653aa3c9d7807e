package dev.tailbound.driver.reliability;

import static dev.tailbound.driver.Formulas.study;
import static dev.tailbound.driver.Formulas.tail;
import static dev.tailbound.driver.References.assertHolds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.probability.StandardNormal;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Formulas;
import dev.tailbound.driver.Meshed;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.Traced;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The methods that use bounds, on a solver whose errors all lean one way, and whose exact Pf is Φ(-β). */
class BoundedMethodsTest {
    private static final String PLANE = "exp(0.9) - exp(0.18*u1 + 0.24*u2)";
    private static final double EXACT = tail(3);

    private static double width(Estimate estimate) {
        return estimate.interval().halfWidth() / estimate.interval().middle();
    }

    private static Meshed.Error leaning(double factor) {
        return (x, h) -> factor * h * h * (1 + 0.05 * Math.sin(1000 * x[0] / h));
    }

    @ParameterizedTest
    @CsvSource({"agsk-mcs, 1", "agsk-mcs, -1", "svm-bounds, 1", "svm-guaranteed, -1"})
    @Tag("full")
    void theIntervalHoldsThoughTheEstimateIsOff(String method, double factor) {
        Estimate estimate = Meshed.run(study(2, PLANE, "type: " + method), leaning(factor), 0.5, 0.25)
                .estimate();
        assertThat(estimate.reason()).isNull();
        assertHolds(estimate, EXACT);
        assertThat(Math.abs(estimate.pf() / EXACT - 1)).isBetween(0.1, 0.5);
        assertThat(estimate.errors().mesh().upper() / estimate.errors().mesh().lower())
                .isBetween(1.6, 2.6);
    }

    @Property(tries = 6, seed = "1")
    void encloseMeetsItsTolerance(
            @ForAll @IntRange(max = 1000) int seed,
            @ForAll @DoubleRange(min = 0.02, max = 0.3) double tolerance,
            @ForAll boolean up) {
        Estimate estimate = Meshed.adaptive(
                        study(2, PLANE, "type: enclose, tolerance: " + tolerance, "seed=" + seed),
                        leaning(up ? 1 : -1),
                        0.5,
                        1e-4)
                .estimate();
        assertThat(estimate.reason()).isNull();
        assertThat(width(estimate)).isLessThanOrEqualTo(tolerance);
        assertHolds(estimate, EXACT);
    }

    @ParameterizedTest
    @CsvSource({"enclose, ''", "enclose, ', sampler: subset'", "agsk-mcs, ''"})
    @Tag("full")
    void rareFailuresNeedNoHugePopulation(String method, String option) {
        Estimate estimate = Meshed.adaptive(
                        study(2, "6 - 0.6*u1 - 0.8*u2", "type: " + method + option), leaning(1), 0.5, 0.01)
                .estimate();
        assertThat(estimate.reason()).isNull();
        assertHolds(estimate, tail(6));
        assertThat(estimate.population()).isLessThan(100_000_000);
    }

    @ParameterizedTest
    @CsvSource({
        "true, 0.125, '', mesh",
        "false, 0.125, '', mesh",
        "true, 1e-4, ', max_population: 1000', sampling",
        "true, 1e-4, ', max_calls: 6', surrogate"
    })
    void aLimitNamesTheErrorThatDominates(boolean adaptive, double finest, String option, String dominant) {
        Study study = study(2, PLANE, "type: enclose, tolerance: 0.02" + option);
        Traced traced =
                adaptive ? Meshed.adaptive(study, leaning(1), 0.5, finest) : Meshed.run(study, leaning(1), 0.5, finest);
        assertThat(traced.estimate().reason()).contains("the " + dominant + " error dominates");
        assertHolds(traced.estimate(), EXACT);
        assertThat(traced.calls()).isLessThan(80);
    }

    @ParameterizedTest
    @CsvSource({"1, 1.2", "2, 5", "4, 300"})
    @Tag("full")
    void monotonicityBoundsPfWithoutASurrogate(int dimension, double widest) {
        String sum = IntStream.rangeClosed(1, dimension)
                .mapToObj(k -> (k == 2 ? " + u" : " - u") + k)
                .collect(Collectors.joining());
        String declared = IntStream.rangeClosed(1, dimension)
                .mapToObj(k -> "u" + k + (k == 2 ? ": increasing" : ": decreasing"))
                .collect(Collectors.joining(", "));
        Study study = study(
                dimension,
                "2.5*sqrt(" + dimension + ")" + sum,
                "type: svm-guaranteed, max_calls: 60, monotone: {" + declared + "}");
        Interval bounds = Formulas.finding(Meshed.run(study, leaning(1), 0.05).estimate(), Finding.Monotone.class)
                .monotoneBounds();
        assertThat(bounds.contains(tail(2.5))).isTrue();
        assertThat(bounds.upper() / bounds.lower()).isLessThan(widest);
    }

    /**
     * The bounds are g + e ± 1.25 e, with e = 0.02 · 10^(u2 / 4), which varies tenfold over the four deviations of
     * the contour that hold Pf. So the least and the greatest Pf follow by quadrature.
     */
    @ParameterizedTest
    @CsvSource({"true, 1", "true, 2", "false, 3", "false, 4"})
    void theBandFollowsAnErrorThatVariesAlongTheContour(boolean adaptive, int seed) {
        Meshed.Error error = (x, h) -> 0.02 * Math.pow(10, x[1] / 4);
        Study study = study(2, "3 - u1", "type: enclose, tolerance: 0.2", "seed=" + seed);
        Estimate estimate = (adaptive ? Meshed.adaptive(study, error, 0.1) : Meshed.run(study, error, 0.1)).estimate();
        DoubleUnaryOperator shifted = factor -> IntStream.range(-600, 600)
                .mapToDouble(i -> i / 100.0)
                .map(v -> 0.01 * StandardNormal.density(v) * tail(3 + factor * error.at(new double[] {0, v}, 0)))
                .sum();
        assertThat(estimate.reason()).isNull();
        assertHolds(estimate, tail(3));
        double width = shifted.applyAsDouble(-0.25) - shifted.applyAsDouble(2.25);
        assertThat(2 * estimate.errors().mesh().halfWidth() / width).isBetween(0.95, 2.0);
    }

    @Test
    void aFalseDeclarationFailsLoudly() {
        Study study = study(2, PLANE, "type: agsk-mcs, monotone: {u1: decreasing, u2: increasing}");
        assertThatThrownBy(() -> Meshed.run(study, leaning(1), 0.05))
                .isInstanceOf(RunFailedException.class)
                .hasMessageContaining("study.yaml:6")
                .hasMessageContaining("contradict");
        assertThatThrownBy(() -> study(2, PLANE, "type: agsk-mcs, monotone: {u1: decreasing}"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("'u2'");
    }

    @Test
    void aStudyWithoutBoundsIsToldWhichMethodsTakeIt() {
        assertThatThrownBy(() -> Methods.check(Studies.example("chamber-wall", "method={type: enclose}")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("T_max")
                .hasMessageContaining("amsk-mcs");
    }
}
