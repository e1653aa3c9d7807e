package dev.tailbound.driver.reliability;

import static dev.tailbound.driver.Formulas.study;
import static dev.tailbound.driver.Formulas.tail;
import static dev.tailbound.driver.References.assertHolds;
import static dev.tailbound.driver.References.assertRight;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.result.MeshError;
import dev.tailbound.driver.Formulas;
import dev.tailbound.driver.Meshed;
import dev.tailbound.driver.References;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.Traced;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On a mesh of size h the limit state is a plane at the distance 3 + its error, so every Pf is known. */
class MeshMethodsTest {
    private static final String PLANE = "3 - 0.6*u1 - 0.8*u2";
    private static final double[] SIZES = {0.4, 0.25, 0.1, 0.05};

    private static Traced run(String method, Meshed.Error error, double... sizes) {
        return Meshed.run(study(2, PLANE, "type: " + method), error, sizes);
    }

    @ParameterizedTest
    @CsvSource({"amsk-mcs, 1, 2", "amsk-mcs, 2, -5", "amsk-mcs, 0.6, 0.5", "mesh-sweep, 1, -2", "mesh-sweep, 1.5, 3"})
    void findsTheOrderAndEveryMeshsProbability(String method, double order, double factor) {
        Estimate estimate =
                run(method, (x, h) -> factor * Math.pow(h, order), SIZES).estimate();
        assertRight(estimate, tail(3));
        assertHolds(estimate, tail(3));
        assertThat(estimate.warnings()).isEmpty();
        assertThat(estimate.meshError()).isEqualTo(MeshError.EXTRAPOLATED);
        Finding.Convergence found = Formulas.finding(estimate, Finding.Convergence.class);
        assertThat(found.rate()).isCloseTo(order, within(1e-6));
        assertThat(found.convergence()).hasSize(5).last().isEqualTo(new Finding.MeshValue(0, estimate.pf()));
        double finest = tail(3 + factor * Math.pow(0.05, order));
        assertThat(found.convergence().get(3).pf()).isCloseTo(finest, withinPercentage(9));
        assertThat(found.gci()).isCloseTo(1.25 * Math.abs(tail(3) / finest - 1), within(0.04));
    }

    @ParameterizedTest
    @ValueSource(strings = {"amsk-mcs", "mesh-sweep"})
    @Tag("full")
    void anErrorThatVariesAndIsRoughIsStillHeld(String method) {
        Estimate estimate = run(
                        method, (x, h) -> (h + h * h) * (1 + 0.3 * x[0] + 0.1 * Math.sin(1000 * x[1] / h)), SIZES)
                .estimate();
        assertThat(estimate.reason()).isNull();
        assertHolds(estimate, tail(3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"amsk-mcs", "mesh-sweep"})
    @Tag("full")
    void meshesOutsideTheAsymptoticRangeAreCalledOut(String method) {
        Estimate oscillating = run(method, (x, h) -> h == 0.25 || h == 0.05 ? -0.3 * h : 0.3 * h, SIZES)
                .estimate();
        assertThat(oscillating.warnings()).anyMatch(warning -> warning.contains("asymptotic"));
        assertThat(Formulas.finding(oscillating, Finding.Convergence.class).rate())
                .isNaN();
        assertHolds(oscillating, tail(3));
        Estimate singular = run(method, (x, h) -> -0.1 / Math.sqrt(h), SIZES).estimate();
        assertThat(singular.reason()).contains("does not converge");
        assertThat(singular.interval().upper()).isEqualTo(1);
        assertRight(run(method, (x, h) -> 0, SIZES).estimate(), tail(3));
    }

    @Test
    void twoSizesGetAThirdBetweenThemOrARefusal() {
        assertRight(run("amsk-mcs", (x, h) -> h, 0.4, 0.1).estimate(), tail(3));
        assertThatThrownBy(() -> run("mesh-sweep", (x, h) -> h, 0.4, 0.1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("at least 3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"amsk-mcs", "mesh-sweep", "cokriging-mcs"})
    @Tag("full")
    void maxCallsHoldsWhereverItFalls(String method) {
        Meshed.Error error = (x, h) -> h * Math.cos(x[0]);
        Traced free = run(method + ", batch: 3", error, SIZES);
        assertThat(free.estimate().reason()).isNull();
        for (long calls : new long[] {3, 9, 13, 17, 21}) {
            Traced traced = run(method + ", batch: 3, max_calls: " + calls, error, SIZES);
            assertThat(traced.calls()).isLessThanOrEqualTo(calls).isLessThan(free.calls());
            assertThat(traced.estimate().reason()).contains("max_calls");
        }
    }

    @ParameterizedTest
    @CsvSource({"four-branch-k6, 1", "rp22, 3", "rp22, 4"})
    void coKrigingReachesTheFineMeshMostlyOnTheCoarse(String name, int seed) {
        Traced traced = Meshed.run(
                Studies.example("benchmarks/" + name, "method.type=cokriging-mcs", "seed=" + seed),
                (x, h) -> (h - 0.1) * (1 + 0.2 * x[0]),
                0.4,
                0.1);
        assertRight(traced.estimate(), References.benchmarks().get(name));
        assertThat(traced.requests().stream()
                        .filter(request -> request.fidelity().equals(new Fidelity.Uniform(0.1)))
                        .count())
                .isLessThan(traced.calls() / 3);
    }
}
