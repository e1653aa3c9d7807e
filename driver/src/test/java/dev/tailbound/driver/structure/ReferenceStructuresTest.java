package dev.tailbound.driver.structure;

import static dev.tailbound.driver.structure.Structures.assertHolds;
import static dev.tailbound.driver.structure.Structures.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Studies;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The references are closed forms, or come from FreeFem on quartic or extrapolated meshes. */
class ReferenceStructuresTest {
    @ParameterizedTest
    @CsvSource({"2, 4.03568", "3, 7.00549", "4, 12.8096", "4.75, 22.0239", "5, 27.1903"})
    void boundsHoldTheStressIntensityOnEveryMesh(double a, double exact) {
        for (int order = 1; order <= 2; order++) {
            Study study = Studies.example("cracked-plate", "model.mesh.order=" + order);
            for (double size : new double[] {3, 1, 0.5, 0.2}) {
                assertHolds(solve(study, size, a, 0).outputs().get(0), exact, 0);
            }
            assertHolds(solve(study, 0.7, a, 0.6).outputs().get(0), exact * Math.cos(0.6), 0);
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 4.03568", "3, 7.00549", "4, 12.8096", "4.75, 22.0239", "5, 27.1903"})
    void adaptiveRefinementMeetsItsToleranceOnFewTriangles(double a, double exact) {
        Solution solution = solve(Studies.example("cracked-plate"), Fidelity.Adaptive.of(5e-4), a, 0);
        assertHolds(solution.outputs().get(0), exact, 5e-6 * exact);
        assertThat(solution.outputs().get(0).bounds().halfWidth()).isLessThan(5e-4 * exact);
        assertThat(solution.elements()).isLessThan(3000);
        assertThat(solution.caveats()).isEmpty();
    }

    @Test
    void aPointFarFromFailureIsRefinedOnlyUntilItsSignIsCertain() {
        Study study = Studies.example("cracked-plate");
        Fidelity target = new Fidelity.Adaptive(1e-4, 0.05, 1, study.limitState());
        Solution far = solve(study, target, 2, 0);
        Solution near = solve(study, target, 4.75, 0);
        assertThat(far.outputs().get(0).bounds().upper()).isLessThan(22);
        assertThat(near.outputs().get(0).bounds().halfWidth()).isBetween(1e-4 * 22, 0.05);
        assertThat(far.elements()).isLessThan(near.elements() / 3);
    }

    @Test
    void anOutputOfZeroIsMeasuredAgainstTheEnergy() {
        Solution solution = solve(Studies.example("cracked-plate"), Fidelity.Adaptive.of(1e-3), 4, Math.PI / 2);
        assertHolds(solution.outputs().get(0), 0, 0);
        assertThat(solution.caveats()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void theSquarePlateConvergesAtTwiceTheOrder(int order) {
        Study study = Studies.example("square-plate", "model.mesh.order=" + order);
        double exact = 775.0 / 192 * 2.7 / (2 * 1.3);
        double[] widths = DoubleStream.of(0.25, 0.0625)
                .map(size -> {
                    Solution solution = solve(study, size, 2.7, 0.3);
                    assertHolds(solution.outputs().get(0), exact, 0);
                    assertThat(solution.caveats()).isEmpty();
                    return solution.outputs().get(0).bounds().halfWidth();
                })
                .toArray();
        // The primal error goes as h^p. The adjoint load jumps at the region's corners, which holds its error near h.
        assertThat(Math.log(widths[0] / widths[1]) / Math.log(4)).isCloseTo(order + 1, within(0.35));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.4, 0.785})
    void boundsHoldTheGammaFrame(double theta) {
        double exact = 10 * (1.02305 * Math.cos(theta) + 5.53975 * Math.sin(theta));
        Study study = Studies.example("gamma-frame");
        assertHolds(solve(study, 0.16, 10, theta).outputs().get(0), exact, 0);
        Quantity adaptive =
                solve(study, Fidelity.Adaptive.of(1e-4), 10, theta).outputs().get(0);
        assertHolds(adaptive, exact, 2e-5 * exact);
        assertThat(adaptive.raw()).isCloseTo(exact, withinPercentage(0.03));
    }

    @Test
    void theChamberWallHasItsPeakTemperature() {
        Study study = Studies.example("chamber-wall");
        assertThat(solve(study, study.model().finest()).outputs().get(0).value())
                .isCloseTo(189.506, within(0.05));
        assertThat(solve(study, Fidelity.Adaptive.of(1e-4)).outputs().get(0).value())
                .isCloseTo(189.506, within(0.02));
    }

    @Test
    void unitsDoNotMatter() {
        Quantity plain = solve(Studies.example("cracked-plate"), Fidelity.Adaptive.of(2e-3), 4, 0.3)
                .outputs()
                .get(0);
        Study si = Studies.example(
                "cracked-plate", "constants.width=7e-6", "constants.height=16e-6", "model.material.young=2e11");
        Quantity scaled =
                solve(si, Fidelity.Adaptive.of(2e-3), 4e-6, 0.3).outputs().get(0);
        assertThat(scaled.value() * 1e3).isCloseTo(plain.value(), withinPercentage(0.02));
        assertThat(scaled.bounds().halfWidth() * 1e3).isCloseTo(plain.bounds().halfWidth(), withinPercentage(10));
    }
}
