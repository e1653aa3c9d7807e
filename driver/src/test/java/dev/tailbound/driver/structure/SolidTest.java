package dev.tailbound.driver.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.model.Drawable;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.MeshPicture;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.structure.Geometry;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.input.gmsh.MshReader;
import dev.tailbound.worker.geometry.Point;
import dev.tailbound.worker.linalg.Memory;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.mesh.solid.SolidImport;
import dev.tailbound.worker.solve.Models;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values are closed forms, or for the examples those of graded hexahedra of degree 5. */
class SolidTest {
    private static final String BAR = """
        type: elasticity
        material: {young: 200, poisson: 0.25}
        geometry: {outline: {rectangle: [0, 0, 4, 1]}, extrude: [0, 2]}
        boundary: {left: {ux: 0}, bottom: {uy: 0}, back: {uz: 0}, right: {traction: [10, 0, 0]}}
        outputs: {end: {field: ux, mean_over: right}, side: {field: uz, mean_over: front}, stress: {field: stress_xx, mean_over: all}}
        """;

    /** Two tetrahedra on a face, and nodes for a third. */
    private static final String PAIR = """
        $MeshFormat
        2.2 0 8
        $EndMeshFormat
        $Nodes
        8
        1 0 0 0
        2 1 0 0
        3 0 1 0
        4 0 0 1
        5 1 1 1
        6 -1 0 0
        7 0 -1 0
        8 -1 -1 -1
        $EndNodes
        $Elements
        2
        1 4 0 1 2 3 4
        2 4 0 2 3 4 5
        $EndElements
        """;

    private static void assertExact(Quantity output, double exact) {
        Structures.assertHolds(output, exact, 0);
        assertThat(output.bounds().halfWidth()).isLessThan(1e-8 * (1 + Math.abs(exact)));
        assertThat(output.caveats()).isEmpty();
    }

    @Test
    void theCantileverHoldsItsReferencesOnEveryMeshAndIsTightWithFewTetrahedra() {
        Study study = Studies.example("solid-cantilever");
        Solution last = null;
        for (Fidelity fidelity :
                List.of(new Fidelity.Uniform(100), new Fidelity.Uniform(12), Fidelity.Adaptive.of(0.01))) {
            last = Structures.solve(study, fidelity);
            Structures.assertHolds(last.outputs().get(0), -0.484582, 3e-6);
            Structures.assertHolds(last.outputs().get(1), 205.2185, 1e-3);
        }
        assertThat(last.outputs().get(0).bounds().halfWidth()).isLessThan(1e-3 * 0.4846);
        assertThat(last.outputs().get(1).bounds().halfWidth()).isLessThan(1e-2 * 205.2);
        assertThat(last.elements()).isLessThanOrEqualTo(6000);
        assertThat(last.caveats()).isEmpty();
    }

    @Test
    void theNotchedCubeHoldsItsReference() {
        Quantity lid = Structures.solve(Studies.example("notched-cube"), Fidelity.Adaptive.of(3e-4))
                .outputs()
                .get(0);
        Structures.assertHolds(lid, 74.7130, 1e-4);
        assertThat(lid.bounds().halfWidth()).isLessThan(3e-4 * 74.72);
    }

    @Test
    void aBarOnRollersIsExactAlsoUnderItsOwnWeight() {
        List<Quantity> pulled = Structures.solve(Structures.model(BAR), 1.5).outputs();
        assertExact(pulled.get(0), 0.2);
        assertExact(pulled.get(1), -0.025);
        List<Quantity> hung = Structures.solve(
                        Structures.model(BAR, "model.material.poisson=0", "model.body_force=[3, 0, 0]"), 1.5)
                .outputs();
        assertExact(hung.get(0), 0.2 + 3 * 16 / 400.0);
        assertExact(hung.get(2), 16);
    }

    @Test
    void aFreeBodyHasNoMeanMotionOverItsSurface() {
        List<Quantity> outputs = Structures.solve(
                        Structures.model(BAR, "model.boundary={left: {pressure: -10}, right: {traction: [10, 0, 0]}}"),
                        1.5)
                .outputs();
        assertExact(outputs.get(0), 0.1);
        assertExact(outputs.get(1), -0.0125);
    }

    /** Resistances in series: 0.5 / 4 + 1.5 / 1 + 1 / 8. The name z reaches the load through a named formula. */
    @Test
    void layersOfTwoMaterialsConductInSeries() {
        Study study = Structures.model("""
            type: heat
            material: {conductivity: 1}
            materials: {skin: {conductivity: 4}}
            geometry: {outline: {rectangle: [0, 0, 1, 1]}, extrude: [0, 2], regions: {skin: {rectangle: [-1, -1, 2, 2], z: [-1, 0.5]}}}
            boundary: {back: {temperature: 70}, front: {convection: {coefficient: 8, ambient: air}}}
            outputs: {face: {field: temperature, mean_over: front}, skin: {field: temperature, mean_over: skin}, inside: {field: temperature, at: [0.3, 0.4, 1]}}
            """, "let={air: z - 2}");
        List<Quantity> outputs = Structures.solve(study, 0.8).outputs();
        assertExact(outputs.get(0), 5);
        assertExact(outputs.get(1), 67.5);
        assertThat(outputs.get(2).raw()).isCloseTo(45, within(1e-9));
    }

    /** By reciprocity, a unit source at x warms the left face by 4 − x over the area. */
    @Test
    void aSourceFarSmallerThanTheMeshIsHeld() {
        Study study = Structures.model("""
            type: heat
            material: {conductivity: 1}
            source: "if(max(abs(x - 1.3), abs(y - 0.6), abs(z - 0.7)) < 5e-4, 1e9, 0)"
            geometry: {outline: {rectangle: [0, 0, 4, 1]}, extrude: [0, 2]}
            boundary: {right: {temperature: 0}}
            outputs: {T: {field: temperature, mean_over: left}}
            """);
        Quantity mean = Structures.solve(study, 1).outputs().get(0);
        Structures.assertHolds(mean, 1.35, 0);
        assertThat(mean.bounds().halfWidth()).isLessThan(1e-6);
    }

    /** Lamé's solution with free ends: the mean of σ_xx is 100 / 3, and the hoop stress at the bore 500 / 3. */
    @ParameterizedTest
    @ValueSource(strings = {"41", "22-bin", "parts-41-bin", "cubic", "drawn"})
    void aThickTubeIsHeldAndSaidToBeCurved(String form) {
        boolean drawn = form.equals("drawn");
        Study study = Structures.model(
                BAR,
                drawn
                        ? "model.geometry={outline: {circle: {center: [0, 0], radius: 100}}, holes: [{circle: {center:"
                                + " [0, 0], radius: 50, edge: bore}}], extrude: [0, 30]}"
                        : "model.geometry={gmsh: '"
                                + Studies.ROOT.resolve("driver/src/test/resources/gmsh/tube-" + form + ".msh") + "'}",
                "model.boundary={bore: {pressure: 100}" + (drawn ? "}" : ", x0: {ux: 0}, y0: {uy: 0}, z0: {uz: 0}}"),
                "model.outputs={mean: {field: stress_xx, mean_over: all}, hoop: {field: stress_yy, at: [50, 0, 15]}}");
        Solution coarse = Structures.solve(study, 100);
        Solution fine = Structures.solve(study, drawn ? 16 : 11);
        for (Solution solution : List.of(coarse, fine)) {
            Structures.assertHolds(solution.outputs().get(0), 100.0 / 3, 0);
            assertThat(solution.outputs().get(0).caveats())
                    .singleElement()
                    .asString()
                    .contains("curved face");
        }
        assertThat(fine.outputs().get(0).raw()).isCloseTo(100.0 / 3, withinPercentage(0.02));
        assertThat(fine.outputs().get(1).raw()).isCloseTo(500.0 / 3, withinPercentage(3));
        assertThat(fine.outputs().get(0).bounds().halfWidth())
                .isLessThan(coarse.outputs().get(0).bounds().halfWidth());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        5 1 1 1       | 5 0.5 0.25 0.25        | the tetrahedron at (0.375000, 0.312500, 0.312500) is flat
        5 1 1 1       | 5 0.1 0.1 0.1          | overlap at (0.333333, 0.333333, 0.333333)
        4 0 2 3 4 5   | 4 0 1 4 6 7            | joined only by an edge or a point, at (0.00000, 0.00000, 0.00000)
        4 0 2 3 4 5   | 4 0 1 6 7 8            | joined only by an edge or a point
        4 0 2 3 4 5   | 4 0 5 6 7 8            | separate pieces, one of them at
        4 0 2 3 4 5   | 5 0 1 2 3 4 5 6 7 8    | part.msh:18: the mesh has hexahedra, prisms or pyramids
        """)
    void aFaultOfTheMeshIsNamedWithItsPlace(String good, String bad, String message) {
        Function<String, Mesh> read = text -> SolidImport.of(
                (Geometry.ImportedSolid) MshReader.read(text.getBytes(StandardCharsets.UTF_8), "part.msh"));
        assertThat(read.apply(PAIR).cells()).isEqualTo(2);
        assertThatThrownBy(() -> read.apply(PAIR.replace(good, bad)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        model.plane=stress                                      | a solid takes no 'plane'
        model.solver=bem                                        | cannot take a solid
        constants={z: 1}                                        | 'z' is a coordinate in a solid
        model.boundary.left={}                                  | net force of (20.0000,
        model.boundary.right.traction=[1, 0]                    | 3
        model.geometry.extrude=[2, 0]                           | from a lower z to a higher one
        model.geometry.regions={r: {box: [0, 0, 3, 1, 1, 4]}}   | region 'r' lies wholly outside the body
        model.material.poisson=0.5                              | below 0.5
        model.mesh={sizes: [0.01]}                              | tetrahedra on this body, and the limit is 1,000,000
        """)
    void aFaultOfTheStudyIsNamed(String setting, String message) {
        assertThatThrownBy(() -> {
                    Study study = Structures.model(BAR, setting);
                    Structures.solve(study, study.finest());
                })
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void workThatCannotFitIsRefusedWithTheRemedy() {
        assertThatThrownBy(() -> Memory.require(2 * Runtime.getRuntime().maxMemory(), "a solve needs"))
                .isInstanceOf(RunFailedException.class)
                .hasMessageContaining("JAVA_OPTS=-Xmx");
    }

    /** A box seen along (0.48, 0.64, 0.6) shows each of three faces by its area times that cosine. */
    @Test
    void thePictureShowsTheThreeFacesThatAreTurnedToTheEye() {
        MeshPicture picture = ((Drawable) Models.build(Structures.model(BAR).model()))
                .draw(new double[] {1}, new Fidelity.Uniform(1));
        double area = 0;
        for (int t = 0; t < picture.shades().length; t++) {
            int first = 3 * t;
            Point[] at = IntStream.range(0, 3)
                    .map(k -> 2 * picture.triangles()[first + k])
                    .mapToObj(k -> new Point(picture.xy()[k], picture.xy()[k + 1]))
                    .toArray(Point[]::new);
            area += Math.abs(at[1].minus(at[0]).cross(at[2].minus(at[0]))) / 2;
        }
        assertThat(area).isCloseTo(2 * 0.48 + 8 * 0.64 + 4 * 0.6, within(1e-9));
        assertThat(Arrays.stream(picture.shades())
                        .map(shade -> Math.rint(1e6 * shade))
                        .distinct())
                .hasSize(3);
    }

    /** With T'' = −x², T(0) = 0 and T'(1) = 0, the mean is 3/20. The adjoint is quadratic, so the elements have it exactly. */
    @Test
    void aSourceAboveTheFirstDegreeWidensTheBounds() {
        Study study = Studies.read("""
                variables: {q: {distribution: normal, mean: 1, std: 0.1}}
                model:
                  type: heat
                  material: {conductivity: 1}
                  source: q * x^2
                  geometry: {outline: {rectangle: [0, 0, 1, 1]}, extrude: [0, 1]}
                  boundary: {left: {temperature: 0}}
                  outputs: {T: {field: temperature, mean_over: all}}
                limit_state: 1 - T
                """);
        for (double size : new double[] {1, 0.3}) {
            Interval bounds = Structures.solve(study, size).outputs().get(0).bounds();
            assertThat(0.15).isBetween(bounds.lower(), bounds.upper());
            assertThat(bounds.halfWidth()).isLessThan(0.01 * size * size * size);
        }
    }
}
