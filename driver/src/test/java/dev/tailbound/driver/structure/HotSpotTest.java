package dev.tailbound.driver.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.model.Drawable;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.FieldMesh;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.driver.Studies;
import dev.tailbound.worker.simplex.Quadrature;
import dev.tailbound.worker.solve.Models;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stresses averaged within a radius, and thermal strain, against closed forms. */
class HotSpotTest {
    private static final String STRIP = """
        type: elasticity
        plane: stress
        material: {young: 1000, poisson: 0.25, expansion: 0.001}
        heating: 8
        geometry: {outline: {rectangle: [-15, -1, 15, 1]}}
        outputs: {s: {field: stress_xx, around: {at: [0, 0.5], radius: 0.3}}}
        """;

    /** Kirsch's stresses at four radii from a unit hole, under a unit tension along x. */
    private static final String KIRSCH = """
        type: elasticity
        plane: stress
        material: {young: 1, poisson: 0.3}
        geometry: {outline: {circle: {center: [0, 0], radius: 4, edge: rim}}, holes: [{circle: {center: [0, 0], radius: 1, edge: hole}}]}
        boundary:
          rim:
            traction:
              - (120 + 97.5 * (x^2 - y^2) / 16 + 142.5 * y^2 / 8) * x / 1024
              - (120 + 97.5 * (x^2 - y^2) / 16 - 142.5 * x^2 / 8) * y / 1024
        outputs: {worst: {field: von_mises, around: {along: hole, radius: 0.2}}}
        """;

    private static String outputs(String place, String... fields) {
        return Stream.of(fields)
                .map(field -> field + ": {field: " + field + ", " + place + "}")
                .collect(Collectors.joining(", ", "model.outputs={", "}"));
    }

    private static void assertHolds(Solution solution, double... exact) {
        for (int k = 0; k < exact.length; k++) {
            Structures.assertHolds(solution.outputs().get(k), exact[k], 0);
        }
    }

    private static void assertExact(Solution solution, double... exact) {
        assertHolds(solution, exact);
        for (int k = 0; k < exact.length; k++) {
            assertThat(solution.outputs().get(k).bounds().halfWidth()).isLessThan(1e-6);
            assertThat(solution.outputs().get(k).raw()).isCloseTo(exact[k], within(1e-6));
        }
    }

    /** Lamé's solution, averaged by quadrature. */
    @ParameterizedTest
    @ValueSource(doubles = {1000, 12, 5})
    void theBoreHoldsItsReferencesOnEveryMesh(double size) {
        assertHolds(Structures.solve(Studies.example("bore"), size), 155.58699, 214.35713);
    }

    @Test
    @Tag("full")
    void theBoreIsTightWithFewTrianglesThoughEveryCentreIsTheWorst() {
        Solution solution = Structures.solve(Studies.example("bore"), Fidelity.Adaptive.of(1e-3));
        assertHolds(solution, 155.58699, 214.35713);
        assertThat(solution.outputs().get(1).bounds().halfWidth()).isLessThan(0.2146);
        assertThat(solution.elements()).isLessThanOrEqualTo(20_000);
    }

    @Test
    void kirschsHoleHasItsWorstStressAtTheCrown() {
        double[] mean = new double[3];
        Quadrature rule = Quadrature.line(30);
        for (int k = 0; k < 900; k++) {
            // The radius goes as 1.2 − 0.2 t², which smooths the lens's tip.
            double t = rule.xi()[k / 30];
            double r = 1.2 - 0.2 * t * t;
            double half = Math.acos((r * r + 1 - 0.04) / (2 * r));
            double angle = Math.PI / 2 + half * rule.xi()[k % 30];
            double a = 1 / (r * r);
            double xx = 1 - a * (1.5 * Math.cos(2 * angle) + Math.cos(4 * angle)) + 1.5 * a * a * Math.cos(4 * angle);
            double yy = -a * (0.5 * Math.cos(2 * angle) - Math.cos(4 * angle)) - 1.5 * a * a * Math.cos(4 * angle);
            Vectors.addTo(mean, rule.weight()[k / 30] * rule.weight()[k % 30] * t * r * half, new double[] {xx, yy, 1});
        }
        double xx = mean[0] / mean[2];
        double yy = mean[1] / mean[2];
        Study study =
                Structures.model(KIRSCH, outputs("around: {along: hole, radius: 0.2}", "von_mises", "principal_max"));
        assertHolds(Structures.solve(study, 10), Math.sqrt(xx * xx - xx * yy + yy * yy), xx);
        Solution refined = Structures.solve(study, Fidelity.Adaptive.of(3e-3));
        assertHolds(refined, Math.sqrt(xx * xx - xx * yy + yy * yy), xx);
        assertThat(refined.outputs().get(1).bounds().halfWidth()).isLessThan(3e-3 * xx);
        FieldMesh.Spot spot = ((Drawable) Models.build(study.model()))
                .draw(new double[] {1}, new Fidelity.Uniform(0.5))
                .spots()
                .get(0);
        assertThat(Math.abs(spot.y())).isCloseTo(1, within(1e-9));
    }

    /** Pure bending with shear and pressure is uniform or linear, so the mean is the value at the centroid. Linear elements miss it. */
    @Property(tries = 16, seed = "1")
    void everyCriterionIsHeldAtRandomPlacesOfABentBlock(@ForAll long seed) {
        Random random = new Random(seed);
        boolean solid = random.nextBoolean();
        double radius = 0.02 + 0.4 * random.nextDouble();
        boolean onTop = random.nextBoolean();
        double y = onTop ? 1 : random.nextDouble() - 0.5;
        double shear = random.nextGaussian();
        String third = solid ? ", 0]" : "]";
        Study study = Structures.model(
                "type: elasticity\nmaterial: {young: 1, poisson: 0.3}\n" + (solid ? "" : "plane: strain\n"),
                "constants={t: " + shear + "}",
                "model.geometry={outline: {rectangle: [-1, -1, 1, 1]}" + (solid ? ", extrude: [-1, 1]}" : "}"),
                "model.boundary={left: {traction: [-3*y, -t#}, right: {traction: [3*y, t#}, top: {traction: [t, -1#}, bottom: {traction: [-t, 1#}}"
                        .replace("#", third),
                outputs(
                        "around: {at: [" + (random.nextDouble() - 0.5) + ", " + y + third + ", radius: " + radius + "}",
                        "principal_max",
                        "principal_min",
                        "tresca",
                        "von_mises",
                        "stress_zz"),
                "model.mesh.order=" + (1 + random.nextInt(2)));
        double xx = 3 * (y - (onTop ? radius * (solid ? 3.0 / 8 : 4 / (3 * Math.PI)) : 0));
        double zz = solid ? 0 : 0.3 * (xx - 1);
        double[] p = {(xx - 1) / 2 + Math.hypot((xx + 1) / 2, shear), (xx - 1) / 2 - Math.hypot((xx + 1) / 2, shear), zz
        };
        Arrays.sort(p);
        double[] exact = {
            p[2], p[0], p[2] - p[0], Vectors.distance(p, new double[] {p[1], p[2], p[0]}) / Math.sqrt(2), zz
        };
        Solution solution = Structures.solve(study, 0.6 + random.nextDouble());
        assertHolds(solution, exact);
        if (((StructureSpec) study.model()).order() == 2) {
            assertExact(solution, exact);
        }
    }

    /** Timoshenko (1925): two equal layers whose free strains differ by δ have E δ (3 y / 4 h − ½) in the upper one. */
    @Test
    void aBimetalStripBends() {
        Study study = Structures.model(
                STRIP,
                "model.geometry.regions={upper: {rectangle: [-16, 0, 16, 2]}}",
                "model.materials={upper: {expansion: 0.003}}");
        assertHolds(Structures.solve(study, 1), -2);
        Solution refined = Structures.solve(study, Fidelity.Adaptive.of(0.01));
        assertHolds(refined, -2);
        assertThat(refined.outputs().get(0).bounds().halfWidth()).isLessThan(0.02);
        assertThat(refined.caveats()).isEmpty();
    }

    @Test
    void aFreeBodyThatIsHeatedEvenlyHasNoStressButForWhatPlaneStrainHolds() {
        String around = outputs("around: {along: top, radius: 2}", "von_mises", "stress_zz", "stress_xx");
        assertExact(Structures.solve(Structures.model(STRIP, around), Fidelity.Adaptive.of(1e-3)), 0, 0, 0);
        assertExact(Structures.solve(Structures.model(STRIP, around, "model.plane=strain"), 2), 8, -8, 0);
        assertExact(
                Structures.solve(
                        Structures.model(STRIP.replace("plane: stress\n", ""), around, "model.geometry.extrude=[0, 1]"),
                        2),
                0,
                0,
                0);
        Study disc = Structures.model(
                STRIP,
                "model.geometry={outline: {circle: {center: [0, 0], radius: 1}}}",
                outputs("max_over: all", "von_mises"));
        assertThat(Structures.solve(disc, 0.5).outputs().get(0).raw()).isLessThan(1e-9);
    }

    /** Between walls the stress is −E α ΔT, over 1 − ν if z is held too. The mean of y² in a ball exceeds its centre's by r² / (d + 2). */
    @ParameterizedTest
    @CsvSource({"stress, 1, 4", "strain, 0.75, 4", "solid, 0.75, 5"})
    void unevenHeatingBetweenWallsIsHeld(String kind, double divisor, int spread) {
        boolean solid = kind.equals("solid");
        for (int order = 1; order <= 2; order++) {
            Study study = Structures.model(
                    STRIP.replace("plane: stress", solid ? "" : "plane: " + kind),
                    "model.heating=y^2",
                    "model.mesh.order=" + order,
                    "model.geometry={outline: {rectangle: [0, 0, 1, 1]}" + (solid ? ", extrude: [0, 1]}" : "}"),
                    "model.boundary={left: {ux: 0}, right: {ux: 0}, bottom: {uy: 0}"
                            + (solid ? ", back: {uz: 0}, front: {uz: 0}}" : "}"),
                    "model.outputs={a: {field: stress_xx, mean_over: all}, b: {field: tresca, around: {at: [0.4, 0.6"
                            + (solid ? ", 0.5" : "") + "], radius: 0.3}}}");
            Solution solution = Structures.solve(study, 0.3);
            assertHolds(solution, -1 / (3 * divisor), (0.36 + 0.09 / spread) / divisor);
            assertThat(solution.outputs().get(1).bounds().halfWidth()).isLessThan(order == 1 ? 0.6 : 0.03);
        }
    }

    @Test
    void aNarrowBandOfHeatIsHeld() {
        Solution solution = Structures.solve(
                Studies.example("heated-strip", "model.heating='if(abs(y - 0.413) < 1e-3, 500, 0)'"), 0.3);
        assertThat(solution.outputs().get(0).raw()).isCloseTo(-2.4, within(1e-6));
        assertHolds(solution, -2.4);
        assertExact(Structures.solve(Studies.example("heated-strip"), 1), -80);
    }

    /** Cooling a plate whose ends are held is the same as pulling its ends apart by its free contraction. */
    @Test
    void aThermalStrainReachesAStressIntensityFactor() {
        String cracked =
                "model.geometry={outline: {rectangle: [0, 0, 1, 2]}, cracks: {c: {from: [0, 1], to: [0.4, 1]}}}";
        String factor = "model.outputs={K: {field: KI, crack: c}}";
        Quantity cooled = Structures.solve(
                        Structures.model(
                                STRIP,
                                cracked,
                                factor,
                                "model.heating=-8",
                                "model.boundary={bottom: {uy: 0}, top: {uy: 0}}"),
                        Fidelity.Adaptive.of(2e-3))
                .outputs()
                .get(0);
        Quantity pulled = Structures.solve(
                        Structures.model(
                                STRIP,
                                cracked,
                                factor,
                                "model.heating=0",
                                "model.boundary={bottom: {uy: 0}, top: {uy: 0.016}}"),
                        Fidelity.Adaptive.of(2e-3))
                .outputs()
                .get(0);
        assertThat(pulled.value()).isGreaterThan(5);
        assertThat(cooled.value()).isCloseTo(pulled.value(), withinPercentage(0.4));
    }

    @Test
    void atASharpCornerTheAveragedStressConvergesWithinItsBounds() {
        Study study = Studies.example("tutorial", "model.outputs.stress.around={at: [100, 70], radius: 5}");
        Quantity fine =
                Structures.solve(study, Fidelity.Adaptive.of(1e-3)).outputs().get(0);
        assertThat(fine.bounds().halfWidth()).isLessThan(1e-3 * fine.value());
        for (Fidelity fidelity :
                List.of(new Fidelity.Uniform(50), new Fidelity.Uniform(8), Fidelity.Adaptive.of(0.02))) {
            Solution coarse = Structures.solve(study, fidelity);
            assertHolds(coarse, fine.value());
            assertThat(coarse.caveats()).isEmpty();
        }
    }

    /** The coarse mesh's chords are 0.2 inside the rim, where the hoop stress is 200 / 3. */
    @Test
    void aRadiusBelowTheChordsGapStillMeetsTheBody() {
        Study study = Studies.example(
                "bore",
                "model.outputs={worst: {field: principal_max, around: {at: [100*cos(0.1), 100*sin(0.1)], radius:"
                        + " 0.02}}}");
        assertThat(Structures.solve(study, 100).outputs().get(0).raw()).isCloseTo(200.0 / 3, withinPercentage(2));
    }

    @Test
    void aStressAtAPointIsToldTheLineThatWouldBoundIt() {
        assertThat(Structures.model(KIRSCH, outputs("max_over: hole", "tresca"))
                        .model()
                        .advice())
                .singleElement()
                .asString()
                .endsWith("tresca: {field: tresca, around: {along: hole, radius: R}}");
        assertThat(Structures.model(KIRSCH, outputs("at: [0, 2*q]", "stress_xx"))
                        .model()
                        .advice())
                .singleElement()
                .asString()
                .endsWith("around: {at: [0, 2*q], radius: R}}");
        assertThat(Structures.model(KIRSCH).model().advice()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        model.outputs.worst.around={at: [0, 0], radius: 0.5}    | where there is no part of the body
        model.outputs.worst.around.radius=1 - q                 | radius of output 'worst' must be positive
        model.outputs.worst.around.radius=1e-4                  | limit of 20,000 centres
        model.outputs.worst.field=ux                            | 'around' averages stresses
        model.material.expansion=1e-5                           | no effect without the model's 'heating'
        model.heating=1                                         | expansion
        model.solver=bem                                        | cannot take 'around'
        """)
    void aFaultIsNamed(String setting, String message) {
        assertThatThrownBy(() -> Structures.solve(Structures.model(KIRSCH, setting), 1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
