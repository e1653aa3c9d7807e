package dev.tailbound.driver.structure;

import static dev.tailbound.driver.structure.Structures.assertHolds;
import static dev.tailbound.driver.structure.Structures.model;
import static dev.tailbound.driver.structure.Structures.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Studies;
import dev.tailbound.worker.solve.Models;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values are closed forms of elasticity and conduction, or from Tada, Paris and Irwin's handbook. */
class PlaneGeometryTest {
    private static final String BAR = """
            type: elasticity
            plane: stress
            material: {young: 200, poisson: 0.25}
            geometry:
              outline: {rectangle: [0, 0, 4, 1]}
              regions:
                far: {rectangle: [3, -1, 5, 2]}
            boundary:
              left: {ux: 0}
              bottom: {uy: 0}
              right: {traction: [10, 0]}
            outputs:
              tip: {field: ux, mean_over: right}
              stress: {field: stress_xx, mean_over: far}
              thinning: {field: uy, at: [1.3, 1]}
            """;

    @Test
    void aPressurisedHoleHasLamesStresses() {
        Solution solution = solve(Studies.example("pressurised-hole"), Fidelity.Adaptive.of(1e-3));
        assertThat(solution.outputs().get(0).value()).isCloseTo(500.0 / 3, withinPercentage(0.1));
        assertThat(solution.outputs().get(1).value()).isCloseTo(700.0 / 3, withinPercentage(0.2));
        assertHolds(solution.outputs().get(2), 100.0 / 3, 0);
        assertThat(solution.caveats()).singleElement().asString().contains("curved edge");
    }

    @Test
    void aSmallHoleTriplesTheStress() {
        Study study = model(
                BAR,
                "model.geometry={outline: {rectangle: [-100, -100, 100, 100]}, holes: [{circle: {center: [0, 0], radius: 1, edge: rim}}]}",
                "model.boundary={left: {pressure: -1}, right: {pressure: -1}}",
                "model.outputs={s: {field: stress_xx, max_over: rim}}");
        assertThat(solve(study, Fidelity.Adaptive.of(1e-3)).outputs().get(0).value())
                .isCloseTo(3, withinPercentage(0.2));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, -1, 2.5})
    void anInclinedCrackHasBothModes(double beta) {
        Solution solution = solve(Studies.example("inclined-crack"), Fidelity.Adaptive.of(2e-3), 100, 5, beta, 600);
        double k = 100 * Math.sqrt(5 * Math.PI);
        // The plate is a hundred cracks wide, which adds about 1e-4.
        assertHolds(solution.outputs().get(0), k * Math.cos(beta) * Math.cos(beta), 2e-4 * k);
        assertHolds(solution.outputs().get(1), k * Math.sin(beta) * Math.cos(beta), 2e-4 * k);
        assertThat(solution.outputs().get(1).bounds().halfWidth()).isLessThan(1e-3 * k);
        assertThat(solution.caveats()).isEmpty();
    }

    @Test
    void twoCollinearCracksAmplifyEachOther() {
        Study study = Studies.example(
                "inclined-crack",
                "model.geometry.cracks={flaw: {from: [3, 0], to: [1, 0]}, other: {from: [-3, 0], to: [-1, 0]}}");
        // K = s √(π c) (b² E/K − c²) / (c √(b² − c²)) at the inner tips c, with the elliptic integrals at m = 8/9.
        double exact = 100 * Math.sqrt(Math.PI) * (9 * 1.1137411 / 2.5286255 - 1) / Math.sqrt(8);
        Solution solution = solve(study, Fidelity.Adaptive.of(2e-3), 100, 5, 0, 600);
        assertHolds(solution.outputs().get(0), exact, 1e-4 * exact);
        assertHolds(solution.outputs().get(1), 0, 0);
    }

    @Test
    void aBodyForceInTheCrownCounts() {
        // The added stress, σ_xx = 3x, leaves the faces of the crack free and adds nothing to K.
        Study study =
                Studies.example("cracked-plate", "model.body_force=[-3, 0]", "model.boundary.right.traction=[21, 0]");
        Solution solution = solve(study, Fidelity.Adaptive.of(2e-3), 4, 0);
        assertHolds(solution.outputs().get(0), 12.8096, 1e-4);
        assertThat(solution.caveats()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void rollersAndImposedValuesGiveAUniformStress(int order) {
        for (String end : List.of("{traction: [10, 0]}", "{pressure: -10}", "{ux: 0.2}")) {
            Solution solution = solve(
                    model(BAR, "model.boundary.right=" + end, "model.mesh.order=" + order), Fidelity.Adaptive.of(1e-6));
            assertHolds(solution.outputs().get(0), 0.2, 0);
            assertHolds(solution.outputs().get(1), 10, 0);
            assertThat(solution.outputs().get(2).value()).isCloseTo(-0.0125, within(1e-12));
            assertThat(solution.caveats()).isEmpty();
        }
    }

    @Test
    void materialsInSeriesAddTheirStretches() {
        Study study = model(BAR, "model.materials={far: {young: 100, poisson: 0.125}}");
        Quantity tip = solve(study, 0.4).outputs().get(0);
        assertHolds(tip, 0.15 + 0.1, 0);
        assertThat(tip.bounds().halfWidth()).isLessThan(1e-10);
    }

    @Test
    void aFreeBodyHasNoMeanMotion() {
        Study study = model(BAR, "model.boundary={left: {pressure: -10}, right: {pressure: -10}}");
        assertHolds(solve(study, 0.4).outputs().get(0), 0.1, 0);
    }

    @Test
    void dataThatAreNotPolynomialsAreFlaggedAndStillHeld() {
        String wall = """
                type: heat
                material: {conductivity: 3}
                geometry: {outline: {rectangle: [0, 0, pi, 1]}}
                boundary: {left: {temperature: 0}, right: {temperature: 0}, bottom: {temperature: 0}}
                outputs: {T: {field: temperature, mean_over: all}}
                """;
        for (String top : List.of("{temperature: sin(x)*sinh(1)}", "{flux: 3*sin(x)*cosh(1)}")) {
            Solution solution = solve(model(wall, "model.boundary.top=" + top), Fidelity.Adaptive.of(1e-4));
            assertHolds(solution.outputs().get(0), 2 / Math.PI * (Math.cosh(1) - 1), 0);
            assertThat(solution.caveats()).singleElement().asString().contains("not strictly guaranteed");
        }
    }

    @Test
    void aStressThatHasNoLimitIsFlagged() {
        Study study = Studies.example("gamma-frame", "model.outputs.stress={field: von_mises, max_over: all}");
        assertThat(solve(study, Fidelity.Adaptive.of(1e-2)).caveats())
                .singleElement()
                .asString()
                .contains("no finite limit");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            model.boundary={right: {traction: [1, 0]}}                             | do not balance
            model.boundary.rigth={ux: 0}                                           | nearest valid name is 'right'
            model.material.poisson=0.6                                             | Poisson's ratio
            model.material.young=-q                                                | must be positive
            model.outputs.thinning.at=[9, 9]                                       | outside the body
            model.geometry.cracks={c: {from: [1, 0.5], to: [1, 2]}}                | leaves the body
            model.geometry.holes=[{polygon: [[1, 0.2], [2, 0.8], [2, 0.2], [1, 0.8]]}] | crosses itself
            model.boundary.left={ux: 0, traction: [1, 0]}                          | no effect
            model.mesh.sizes=[0.1, 0.2]                                            | coarse to fine
            """)
    void badInputNamesItsCause(String setting, String cause) {
        assertThatThrownBy(() -> Models.build(model(BAR, setting).model()).validate(new double[] {1}))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }
}
