package dev.tailbound.driver.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.study.Study;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Loads that are far narrower than the mesh. Expected values come by reciprocity: on the unit square held at x = 1, a unit
 * load at x moves the mean of the left edge by 1 − x, and the mean of the body by (1 − x²) / 2.
 */
class HiddenLoadTest {
    private static final String HEAT = """
        type: heat
        material: {conductivity: 1}
        geometry: {outline: {rectangle: [0, 0, 1, 1]}}
        boundary: {right: {temperature: 0}}
        outputs: {edge: {field: temperature, mean_over: left}, body: {field: temperature, mean_over: all}}
        """;

    private static final String BAR = """
        type: elasticity
        plane: stress
        material: {young: 1, poisson: 0}
        geometry: {outline: {rectangle: [0, 0, 1, 1]}}
        boundary: {right: {ux: 0, uy: 0}}
        outputs: {edge: {field: ux, mean_over: left}, body: {field: ux, mean_over: all}}
        """;

    private static String text(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.02, 0.004, 0.001, 1e-4})
    void aSmallHeaterIsHeldOnEveryMesh(double half) {
        Study study = Structures.model(
                HEAT, text("model.source='if(max(abs(x - 0.413), abs(y - 0.627)) < %s, 1/(2*%<s)^2, 0)'", half));
        for (Fidelity fidelity :
                List.of(new Fidelity.Uniform(1), new Fidelity.Uniform(0.11), Fidelity.Adaptive.of(1e-4))) {
            Solution solution = Structures.solve(study, fidelity);
            Structures.assertHolds(solution.outputs().get(0), 0.587, 0);
            assertThat(solution.outputs().get(0).bounds().halfWidth()).isLessThan(1e-8);
            assertThat(solution.caveats()).isEmpty();
        }
    }

    @Property(tries = 40, seed = "1")
    void randomPatchesOfSourceBodyForceAndTractionAreHeld(@ForAll long seed) {
        Random random = new Random(seed);
        double a = Math.pow(10, -1.5 - 2.5 * random.nextDouble());
        double x = 0.25 + 0.5 * random.nextDouble();
        double y = 0.25 + 0.5 * random.nextDouble();
        boolean heat = random.nextBoolean();
        boolean onEdge = random.nextInt(3) == 0;
        int shape = random.nextInt(3);
        String offset = onEdge ? "(x - X)^2" : "((x - X)^2 + (y - Y)^2)";
        // Each has the integral 1, and the given variance along x.
        String load = List.of(
                        onEdge ? "if(abs(x - X) < A, 0.5/A, 0)" : "if(abs(x - X) + abs(y - Y) <= A, 0.5/A^2, 0)",
                        "if(sqrt(" + offset + ") < A, " + (onEdge ? "0.5/A" : "1/(pi*A^2)") + ", 0)",
                        "exp(-" + offset + "/A^2) / " + (onEdge ? "(sqrt(pi)*A)" : "(pi*A^2)"))
                .get(shape)
                .replace("X", text("%s", x))
                .replace("Y", text("%s", y))
                .replace("A", text("%s", a));
        double variance = a * a / (shape == 2 ? 2 : onEdge ? 3 : shape == 0 ? 6 : 4);
        String key = onEdge
                ? heat ? "boundary.top={flux: '%s'}" : "boundary.top={traction: ['%s', 0]}"
                : heat ? "source='%s'" : "body_force=['%s', 0]";
        Study study = Structures.model(
                heat ? HEAT : BAR, "model." + text(key, load), "model.mesh.order=" + (1 + random.nextInt(2)));
        Solution solution = Structures.solve(study, 0.1 + random.nextDouble());
        Structures.assertHolds(solution.outputs().get(0), 1 - x, 0);
        Structures.assertHolds(solution.outputs().get(1), (1 - x * x - variance) / 2, 0);
        assertThat(solution.outputs().get(0).bounds().halfWidth()).isLessThan(2e-3);
        assertThat(solution.outputs().get(0).caveats().isEmpty()).isEqualTo(shape == 0);
    }

    /** The reference is the same load on a mesh that conforms to it, where it is a polynomial on every element. */
    @Test
    void aHiddenBodyForceReachesAStressIntensityFactor() {
        String cracked = BAR.replace("1, 1]}}", "1, 1]}, cracks: {c: {from: [0, 0.5], to: [0.4, 0.5]}}}");
        String[] settings = {
            "model.outputs={K: {field: KI, crack: c}}",
            "model.body_force=[0, 'if(max(abs(x - 0.3), abs(y - 0.6)) < 0.002, 62500, 0)']",
            "name=hidden"
        };
        Study hidden = Structures.model(cracked, settings);
        settings[2] = "model.geometry.regions={patch: {rectangle: [0.298, 0.598, 0.302, 0.602]}}";
        Quantity reference = Structures.solve(Structures.model(cracked, settings), Fidelity.Adaptive.of(0.003))
                .outputs()
                .get(0);
        assertThat(reference.value()).isGreaterThan(1);
        Structures.assertHolds(Structures.solve(hidden, 0.2).outputs().get(0), reference.value(), 0);
        Quantity refined =
                Structures.solve(hidden, Fidelity.Adaptive.of(0.02)).outputs().get(0);
        Structures.assertHolds(refined, reference.value(), 0);
        assertThat(refined.bounds().halfWidth()).isLessThan(0.02 * refined.value());
    }

    /** The left edge's mean is the held edge's, since the adjoint flux is uniform. */
    @Test
    void aNarrowImposedValueIsSeenAndIsNotStrict() {
        Quantity mean = Structures.solve(
                        Structures.model(HEAT, "model.boundary.right.temperature='if(abs(y - 0.413) < 1e-4, 5000, 0)'"),
                        0.3)
                .outputs()
                .get(0);
        assertThat(mean.value()).isCloseTo(1, within(1e-8));
        assertThat(mean.caveats()).singleElement().asString().contains("imposed value");
    }

    /** All the heat leaves through the left edge, so its mean temperature is the total over the coefficient. */
    @Test
    void aNarrowLoadOnAnArcIsTakenOnTheArcAndNotOnItsChord() {
        Study study = Structures.model(
                HEAT,
                "model.geometry.holes=[{circle: {center: [0.5, 0.5], radius: 0.25, edge: bore}}]",
                "model.boundary={left: {convection: {coefficient: 1, ambient: 0}}, bore: {flux: 'if((x - 0.5 -"
                        + " 0.25*cos(0.1))^2 + (y - 0.5 - 0.25*sin(0.1))^2 < 1e-8, 5000, 0)'}}");
        Quantity mean = Structures.solve(study, 0.5).outputs().get(0);
        Structures.assertHolds(mean, 1, 0);
        assertThat(mean.value()).isCloseTo(1, within(0.01));
    }

    @Test
    void loadsThatAlmostBalanceAreNotStrict() {
        Solution balanced = Structures.solve(
                Structures.model(BAR, "model.boundary={left: {traction: [-1, 0]}, right: {traction: [1, 0]}}"), 0.5);
        assertThat(balanced.caveats()).isEmpty();
        Quantity rounded = Structures.solve(
                        Structures.model(
                                BAR, "model.boundary={left: {traction: [-1, 0]}, right: {traction: [1.000001, 0]}}"),
                        0.5)
                .outputs()
                .get(0);
        assertThat(rounded.caveats()).singleElement().asString().contains("do not balance exactly");
        // Either end's load may be the intended one.
        Structures.assertHolds(rounded, -0.5, 0);
        Structures.assertHolds(rounded, -0.5000005, 0);
    }

    @Test
    void anIntegrableSingularityIsEstimatedAndSaidToBe() {
        Quantity mean = Structures.solve(Structures.model(HEAT, "model.boundary.top={flux: 1/sqrt(x)}"), 0.3)
                .outputs()
                .get(0);
        Structures.assertHolds(mean, 4.0 / 3, 0);
        assertThat(mean.bounds().halfWidth()).isLessThan(1e-3);
        assertThat(mean.caveats()).isNotEmpty();
    }
}
