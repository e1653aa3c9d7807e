package dev.tailbound.driver.structure;

import static dev.tailbound.driver.structure.Structures.model;
import static dev.tailbound.driver.structure.Structures.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.study.Study;
import dev.tailbound.worker.solve.Models;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values are from lamination theory and Navier's series (Reddy, 2004), worked out here for cross-plies. */
class LaminateTest {
    private static final String PLATE = """
            type: laminate
            ply: {e1: 25, e2: 1, nu12: 0.25, g12: 0.5, g13: 0.5, g23: 0.2}
            strength: {xt: 10, xc: 8, yt: 0.4, yc: 2, s: 0.6}
            plies: [{angle: 0, thickness: 0.1}]
            geometry: {outline: {rectangle: [0, 0, 1, 1]}}
            outputs: {w: {field: uz, at: [0.5, 0.5]}}
            """;

    private static final double Q22 = 1 / (1 - 0.25 * 0.25 / 25);
    private static final double Q11 = 25 * Q22;
    private static final double Q12 = 0.25 * Q22;

    private static String plies(double thickness, double... angles) {
        return Arrays.stream(angles)
                .mapToObj(angle -> "{angle: " + angle + "*pi/180, thickness: " + thickness / angles.length + "}")
                .collect(Collectors.joining(", ", "model.plies=[", "]"));
    }

    /** ∫ z^power of a modulus that is {@code along} in the plies at 0° and {@code across} in those at 90°. */
    private static double moment(double thickness, double[] angles, int power, double along, double across) {
        return IntStream.range(0, angles.length)
                .mapToDouble(k -> (angles[k] == 0 ? along : across)
                        / (power + 1)
                        * (Math.pow(thickness * ((k + 1.0) / angles.length - 0.5), power + 1)
                                - Math.pow(thickness * ((double) k / angles.length - 0.5), power + 1)))
                .sum();
    }

    /** The central deflection of a simply supported unit square under unit pressure. */
    private static double navier(double thickness, double... angles) {
        double sum = 0;
        for (int m = 1; m < 100; m += 2) {
            for (int n = 1; n < 100; n += 2) {
                double a = m * Math.PI;
                double b = n * Math.PI;
                RealMatrix k = new Array2DRowRealMatrix(5, 5);
                for (int i = 0; i < 4; i += 2) {
                    for (int j = 0; j < 4; j += 2) {
                        int power = (i + j) / 2;
                        double shear = moment(thickness, angles, power, 0.5, 0.5);
                        k.setEntry(i, j, a * a * moment(thickness, angles, power, Q11, Q22) + b * b * shear);
                        k.setEntry(i + 1, j + 1, b * b * moment(thickness, angles, power, Q22, Q11) + a * a * shear);
                        k.setEntry(i, j + 1, a * b * (moment(thickness, angles, power, Q12, Q12) + shear));
                        k.setEntry(i + 1, j, k.getEntry(i, j + 1));
                    }
                }
                RealVector xz = new ArrayRealVector(new double[] {0, 0, 1, 0, a});
                RealVector yz = new ArrayRealVector(new double[] {0, 0, 0, 1, b});
                k = k.add(xz.outerProduct(xz).scalarMultiply(5.0 / 6 * moment(thickness, angles, 0, 0.5, 0.2)))
                        .add(yz.outerProduct(yz).scalarMultiply(5.0 / 6 * moment(thickness, angles, 0, 0.2, 0.5)));
                sum -= 16
                        / (a * b)
                        * Math.sin(a / 2)
                        * Math.sin(b / 2)
                        * new LUDecomposition(k, 0).getSolver().getInverse().getEntry(4, 4);
            }
        }
        return sum;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.1, 0.01, 1e-4})
    void thickAndThinPlatesMatchNaviersSeries(double thickness) {
        for (double[] angles : new double[][] {{0, 90, 90, 0}, {0, 90}}) {
            String supports =
                    "model.boundary={left: &x {uy: 0, uz: 0, rx: 0}, right: *x, bottom: &y {ux: 0, uz: 0, ry: 0}, top: *y}";
            double exact = navier(thickness, angles);
            for (int order = 1; order <= 2; order++) {
                Study study = model(
                        PLATE, plies(thickness, angles), supports, "model.pressure=1", "model.mesh.order=" + order);
                assertThat(solve(study, order == 1 ? 0.03 : 0.08)
                                .outputs()
                                .get(0)
                                .value())
                        .isCloseTo(exact, withinPercentage(order == 1 ? 0.5 : 0.1));
            }
        }
    }

    @Test
    void aThinClampedDiscDoesNotLockOnACoarseMesh() {
        Study study = model(
                PLATE,
                plies(1e-5, 0),
                "model.ply={e1: 1, e2: 1, nu12: 0.25, g12: 0.4, g13: 0.4, g23: 0.4}",
                "model.pressure=1",
                "model.geometry.outline={circle: {center: [0.5, 0.5], radius: 1, edge: rim}}",
                "model.boundary.rim={ux: 0, uy: 0, uz: 0, rx: 0, ry: 0}");
        double exact = -12 * (1 - 0.25 * 0.25) / 64 * 1e15;
        assertThat(solve(study, 0.25).outputs().get(0).value()).isCloseTo(exact, withinPercentage(0.5));
        assertThat(solve(study, Fidelity.Adaptive.of(1e-3)).outputs().get(0).value())
                .isCloseTo(exact, withinPercentage(0.2));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void passesThePatchTestOfConstantStrainAndCurvature(int order) {
        Study study = model(
                PLATE,
                plies(0.2, 30, 0),
                "model.mesh.order=" + order,
                "model.geometry.outline={polygon: [{at: [0, 0], edge: e}, {at: [1.3, 0.1], edge: e}, {at: [0.9, 1], edge: e}, {at: [-0.2, 0.7], edge: e}]}",
                "model.boundary.e={ux: 0.1*x + 0.3*y, uy: -0.2*y, uz: x^2 + 3*x*y - 2*y^2, rx: 3*x - 4*y, ry: -2*x - 3*y}",
                "model.outputs={a: {field: stress_xx, ply: 2, surface: top, at: [0.4, 0.4]}, b: {field: stress_xy, ply: 2, max_over: all}, c: {field: tsai_hill, ply: 2, at: [0.7, 0.3]}}");
        List<Quantity> outputs = solve(study, 0.3).outputs();
        // At the height z the strain is (0.1 − 2z, −0.2 + 4z, 0.3 − 6z).
        assertThat(outputs.get(0).value()).isCloseTo(-0.1 * Q11 + 0.2 * Q12, within(1e-9));
        assertThat(outputs.get(1).value()).isCloseTo(0, within(1e-9));
        double along = -0.1 * Q11 + 0.2 * Q12;
        double across = -0.1 * Q12 + 0.2 * Q22;
        assertThat(outputs.get(2).value())
                .isCloseTo(along * (along - across) / 64 + across * across / 0.16 + 0.0625, within(1e-9));
    }

    @Test
    void stretchingAnUnsymmetricPlateBendsIt() {
        double[] angles = {0, 90};
        RealMatrix abd = new Array2DRowRealMatrix(4, 4);
        for (int i = 0; i < 4; i++) {
            for (int j = 0; j < 4; j++) {
                double along = i % 2 != j % 2 ? Q12 : i % 2 == 0 ? Q11 : Q22;
                abd.setEntry(i, j, moment(0.1, angles, i / 2 + j / 2, along, i % 2 != j % 2 ? Q12 : Q11 + Q22 - along));
            }
        }
        double[] strains = MatrixUtils.inverse(abd).getColumn(0);
        Study study = model(
                PLATE,
                plies(0.1, angles),
                "model.boundary={left: {traction: [-1, 0]}, right: {traction: [1, 0]}}",
                "model.outputs={middle: {field: uz, at: [0.5, 0.5]}, end: {field: uz, at: [1, 0.5]}, u: {field: ux, mean_over: right}}");
        List<Quantity> outputs = solve(study, 0.3).outputs();
        assertThat(outputs.get(0).value() - outputs.get(1).value()).isCloseTo(strains[2] / 8, withinPercentage(1e-6));
        assertThat(outputs.get(2).value()).isCloseTo(strains[0] / 2, withinPercentage(1e-6));
    }

    @Test
    void anOffAxisPlyFailsAsTheHandFormulaSays() {
        Study study = model(
                PLATE,
                plies(0.1, 30),
                "model.boundary={left: {pressure: 0.1}, right: {pressure: 0.1}}",
                "model.outputs={f: {field: tsai_hill, max_over: all}, shear: {field: uy, mean_over: right}}");
        List<Quantity> outputs = solve(study, 0.5).outputs();
        assertThat(outputs.get(0).value()).isCloseTo(0.75 * 0.5 / 64 + 0.0625 / 4 + 0.1875 / 0.36, within(1e-9));
        // The shear strain is S̄₁₆ σ, and the square's mean rotation is zero.
        double s16 = (2 / 25.0 + 2 * 0.01 - 2) * Math.sqrt(27) / 16 - (2 + 2 * 0.01 - 2) * Math.sqrt(3) / 16;
        assertThat(outputs.get(1).value()).isCloseTo(-s16 / 4, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            model.plies=[{angle: 45, thickness: 1}]                   | radians
            model.outputs.w={field: stress_xx, at: [0, 0]}            | needs 'ply'
            model.outputs.w={field: tsai_hill, ply: 2, at: [0, 0]}    | from 1 to 1
            model.outputs.w.ply=1                                     | same in every ply
            model.ply.nu12=6                                          | sqrt(e1 / e2)
            model.pressure=1                                          | do not balance
            """)
    void badInputNamesItsCause(String setting, String cause) {
        assertThatThrownBy(() -> Models.build(model(PLATE, setting).model()).validate(new double[] {1}))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }
}
