package dev.tailbound.driver.structure;

import static dev.tailbound.driver.structure.Structures.model;
import static dev.tailbound.driver.structure.Structures.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.model.DifferentiableModel;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Studies;
import dev.tailbound.worker.solve.Models;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values are Lamé's, the tables of Morse et al. (2019), FreeFem's, or those of our finite elements. */
class BoundaryElementTest {
    private static final String PLATE = """
            type: elasticity
            solver: bem
            plane: strain
            material: {young: 200*q, poisson: 0.3*q}
            geometry:
              outline:
                polygon: [{at: [0, 0], edge: bottom}, {at: [4*q, 0], edge: right}, {at: [4*q, 2], fillet: 0.5*q}, {at: [2, 2], edge: top}, {at: [0, 2], edge: left}]
              holes: [{circle: {center: [1.5, q], radius: 0.4*q^2, edge: hole}}]
            boundary:
              left: {ux: 0, uy: 0}
              bottom: {ux: 0.001*x*q, uy: 0}
              right: {traction: [q*y, 0.3]}
              hole: {pressure: 2/q}
            outputs:
              a: {field: von_mises, max_over: hole}
              b: {field: stress_xy, at: [2.5*q, 0.9]}
              c: {field: stress_xx, at: [1.5, q + 0.41*q^2]}
              d: {field: ux, mean_over: right}
              e: {field: uy, at: [3, 1.2*q]}
              f: {field: stress_yy, at: [2.2, 0]}
              g: {field: von_mises, at: [1.5 + 0.4*q^2*cos(q), q + 0.4*q^2*sin(q)]}
            mesh: {elements: [120]}
            """;

    private static List<Quantity> differentiate(Study study, double... point) {
        return ((DifferentiableModel) Models.build(study.model()))
                .differentiate(point, study.model().finest(), true)
                .outputs();
    }

    @Test
    void theRingHasThePapersEightDerivatives() {
        List<Quantity> outputs =
                differentiate(Studies.example("thin-ring"), 1 / Math.sqrt(1.01), 10, 1 / Math.sqrt(1.04), 3);
        double[][] table = {
            {3.98130e-2, 4.16121e-2}, {2.04948e-2, 2.25971e-2}, {-2.02039, -1.21032e-1}, {-3.98130e-1, -4.16121e-1}
        };
        for (int k = 0; k < 4; k++) {
            assertThat(outputs.get(k).jet().gradient()[0]).isCloseTo(table[k][0], withinPercentage(2e-3));
            assertThat(outputs.get(k).jet().hessian(0, 0)).isCloseTo(table[k][1], withinPercentage(2e-3));
        }
    }

    @Test
    void bothSolversAgreeOnTheBeam() {
        Study study = Studies.example("i-beam");
        double boundary = solve(study, study.model().finest()).outputs().get(0).value();
        double finite = solve(
                        Studies.example("i-beam", "model.solver=fem", "model.mesh={}"), Fidelity.Adaptive.of(1e-3))
                .outputs()
                .get(0)
                .value();
        assertThat(boundary).isCloseTo(12.66 * 13, withinPercentage(1));
        assertThat(finite).isCloseTo(12.66 * 13, withinPercentage(0.3));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "model.plane=strain",
                "model.boundary={left: {ux: 0}, bottom: {uy: 0}, right: {traction: [y, 0]}, top: {pressure: 1}}",
                "model.boundary={bottom: {uy: 0}, hole: {pressure: 1}, top: {pressure: 1}}",
                "model.boundary={hole: {pressure: 1}, left: {traction: [0, 1 - y]}}"
            })
    void bothSolversAgreeUnderAnySupports(String setting) {
        String[] more = {
            setting,
            "model.geometry.regions={r: {rectangle: [2, 0.5, 3, 3]}}",
            "model.outputs.h={field: stress_xx, mean_over: r}",
            "model.outputs.i={field: ux, max_over: r}"
        };
        Study study = model(PLATE, more);
        List<Quantity> boundary = solve(study, study.model().finest()).outputs();
        List<Quantity> finite = solve(
                        model(PLATE.replace("bem", "fem").replace("elements: [120]", "order: 2"), more), 0.035)
                .outputs();
        for (int k = 0; k < finite.size(); k++) {
            double scale = List.of(3, 4, 8).contains(k)
                    ? Math.abs(finite.get(3).raw()) + Math.abs(finite.get(4).raw())
                    : finite.get(0).raw();
            assertThat(boundary.get(k).raw())
                    .as("output " + k)
                    .isCloseTo(finite.get(k).raw(), within(4e-3 * scale));
        }
    }

    @Test
    void derivativesOfEveryKindOfOutputAgreeWithDifferences() {
        assertDerivatives(model(PLATE, "model.mesh.elements=[50]"));
        assertDerivatives(model(
                PLATE,
                "model.mesh.elements=[50]",
                "model.boundary={hole: {pressure: q}, left: {traction: [0, 1 - y]}}"));
    }

    @Test
    void theBracketsDerivativesAgreeWithDifferences() {
        assertDerivatives(Studies.example("bracket", "model.mesh.elements=[50]"));
    }

    /** Central differences of the values check the gradient, and those of the gradient the Hessian. */
    private static void assertDerivatives(Study study) {
        DifferentiableModel model = (DifferentiableModel) Models.build(study.model());
        double[] point =
                Arrays.stream(study.inputs().means()).map(mean -> 1.01 * mean).toArray();
        List<Quantity> exact = differentiate(study, point);
        for (int i = 0; i < point.length; i++) {
            double step = 1e-4 * point[i];
            List<List<Quantity>> sides = new ArrayList<>();
            for (int sign = -1; sign <= 1; sign += 2) {
                double[] moved = point.clone();
                moved[i] += sign * step;
                sides.add(model.differentiate(moved, study.model().finest(), false)
                        .outputs());
            }
            for (int k = 0; k < exact.size(); k++) {
                Jet jet = exact.get(k).jet();
                Jet difference = sides.get(1)
                        .get(k)
                        .jet()
                        .minus(sides.get(0).get(k).jet())
                        .times(0.5 / step);
                double scale = (1e-4 + Math.abs(jet.value()) + Math.abs(jet.gradient()[i]) * point[i]) / point[i];
                assertThat(jet.gradient()[i]).isCloseTo(difference.value(), within(2e-5 * scale));
                for (int j = 0; j < point.length; j++) {
                    assertThat(jet.hessian(i, j)).isCloseTo(difference.gradient()[j], within(2e-4 * scale / point[j]));
                }
            }
        }
    }

    @Test
    void aPointVeryNearTheBoundaryKeepsItsAccuracy() {
        for (double r : new double[] {1.0005, 1.01, 4, 9.99}) {
            Study study = Studies.example(
                    "thin-ring",
                    "model.outputs.stress_a={field: stress_yy, at: [" + r + "*cos(0.3), " + r + "*sin(0.3)]}");
            double exact = -100.0 / 99 * (1 + Math.cos(0.6) / (r * r));
            assertThat(solve(study, study.model().finest()).outputs().get(0).value())
                    .isCloseTo(exact, withinPercentage(0.05));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            model.body_force=[0, 1]                                 | cannot take a body force
            model.geometry.cracks={c: {from: [3, 0], to: [3, 1]}}   | cannot take cracks
            model.materials={r: {young: 1}}                         | cannot take several materials
            model.mesh.elements=[8]                                 | at least 10 elements
            model.mesh.sizes=[1]                                    | unknown key 'sizes'
            model.boundary={top: {pressure: 1}}                     | do not balance
            model.outputs.b.at=[1.5, 1.1]                           | outside the body
            """)
    void whatItCannotTakeIsRefusedWithTheReason(String setting, String cause) {
        assertThatThrownBy(() -> Models.build(model(PLATE, setting).model()).validate(new double[] {1}))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }
}
