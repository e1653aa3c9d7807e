package dev.tailbound.driver.structure;

import static dev.tailbound.driver.structure.Structures.assertHolds;
import static dev.tailbound.driver.structure.Structures.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.structure.Geometry;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.input.gmsh.MshReader;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.mesh.plane.MeshImport;
import dev.tailbound.worker.mesh.solid.SolidImport;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The meshes were written by Gmsh. Expected values are Lamé's, and FreeFem's for the frame. */
class GmshTest {
    private static final Path MESHES = Studies.ROOT.resolve("driver/src/test/resources/gmsh");

    private static Study ring(String file) {
        return Studies.example(
                "pressurised-hole",
                "model.geometry={gmsh: '" + MESHES.resolve(file) + "'}",
                "model.outputs={hoop: {field: stress_yy, at: [50, 0]}, mean: {field: stress_xx, mean_over: steel"
                        + " ring}, outer: {field: von_mises, mean_over: 7}}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"22", "22-bin", "41", "41-bin"})
    void everyFormatGivesTheSameRing(String format) {
        Solution curved = solve(ring("ring-2-" + format + ".msh"), Fidelity.Adaptive.of(2e-3));
        assertThat(curved.outputs().get(0).value()).isCloseTo(500.0 / 3, withinPercentage(0.3));
        assertHolds(curved.outputs().get(1), 100.0 / 3, 0);
        assertThat(curved.outputs().get(2).value()).isCloseTo(200.0 / 3, withinPercentage(0.3));
        assertThat(curved.caveats()).singleElement().asString().contains("curved edge");

        // The mean stress is the pressure times the hole's share of the area, here that of two regular polygons.
        double hole = 6 * 50 * 50 * Math.sin(Math.PI / 6);
        double whole = 11.5 * 100 * 100 * Math.sin(Math.PI / 11.5);
        assertHolds(solve(ring("ring-1-" + format + ".msh"), 12).outputs().get(1), 100 * hole / (whole - hole), 1e-6);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "quadrangles",
                "cubic",
                "parts-41",
                "parts-41-bin",
                "parts-22",
                "parametric-22",
                "parametric-22-bin"
            })
    void everyOrdinaryFormOfTheMeshGivesTheSameBounds(String form) {
        Quantity plain = solve(ring("ring-2-41.msh"), 100).outputs().get(1);
        Solution solution = solve(ring("ring-" + form + ".msh"), 100);
        Quantity mean = solution.outputs().get(1);
        assertHolds(mean, 100.0 / 3, 0);
        assertThat(solution.outputs().get(2).value()).isCloseTo(200.0 / 3, withinPercentage(3));
        // Quadrangles are another mesh.
        assertThat(mean.bounds().halfWidth())
                .isCloseTo(plain.bounds().halfWidth(), withinPercentage(form.equals("quadrangles") ? 30 : 1e-6));
    }

    @Test
    void aFileThatLostItsGroupsSaysWhy() {
        assertThatThrownBy(() -> ring("ring-all-22.msh")).hasMessageContaining("Mesh.SaveAll");
    }

    @Test
    void theFrameHoldsTheReferenceOfTheDrawnOne() {
        double exact = 10 * (1.02305 * Math.cos(0.4) + 5.53975 * Math.sin(0.4));
        Study study = Studies.example("gamma-frame-gmsh");
        assertHolds(solve(study, 1, 10, 0.4).outputs().get(0), exact, 0);
        Solution adaptive = solve(study, Fidelity.Adaptive.of(2e-4), 10, 0.4);
        assertHolds(adaptive.outputs().get(0), exact, 2e-5 * exact);
        assertThat(adaptive.outputs().get(0).bounds().halfWidth()).isLessThan(2e-4 * exact);
        assertThat(adaptive.caveats()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        2.2 0 8        | 4.0 0 8         | part.msh:2: version 4.0
        1 2 0 1 2 3    | 1 42 0 1 2 3    | part.msh:13: elements of type 42
        1 2 0 1 2 3    | 1 2 0 1 2 9     | node 9
        2 2 0 1 3 4    | 2 2 0 1 2 4     | overlap
        3 1 1 0        | 3 2 0 0         | is flat
        3 1 1 0        | 3 1 1 1         | plane of x and y
        3 1 1 0        | 3 1 1,5 0       | part.msh:8: expected a number, not '1,5'
        $EndElements   | ''              | the file ends
        """)
    void aFaultIsNamed(String good, String bad, String message) {
        String text = "$MeshFormat\n"
                + "2.2 0 8\n"
                + "$EndMeshFormat\n"
                + "$Nodes\n"
                + "4\n"
                + "1 0 0 0\n"
                + "2 1 0 0\n"
                + "3 1 1 0\n"
                + "4 0 1 0\n"
                + "$EndNodes\n"
                + "$Elements\n"
                + "2\n"
                + "1 2 0 1 2 3\n"
                + "2 2 0 1 3 4\n"
                + "$EndElements\n";
        String named = text.replace("$Nodes", "$PhysicalNames\n1\n2 1 \"steel\"\n$EndPhysicalNames\n$Nodes");
        for (String ending : List.of("\r\n", "\r")) {
            assertThat(adopt(("\ufeff" + named.replace("\n", ending)).getBytes(StandardCharsets.UTF_8))
                            .cells())
                    .isEqualTo(2);
        }
        assertThatThrownBy(() -> adopt(text.replace(good, bad).getBytes(StandardCharsets.UTF_8)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    private static Mesh adopt(byte[] bytes) {
        return MshReader.read(bytes, "part.msh") instanceof Geometry.Imported plane
                ? MeshImport.of(plane)
                : SolidImport.of((Geometry.ImportedSolid) MshReader.read(bytes, "part.msh"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1-22", "2-22-bin", "2-41", "1-41-bin", "parts-41-bin", "quadrangles"})
    void aDamagedFileIsReadOrRefusedButNeverCrashes(String format) throws IOException {
        byte[] whole = Files.readAllBytes(MESHES.resolve("ring-" + format + ".msh"));
        Random random = new Random(format.hashCode());
        int refused = 0;
        for (int trial = 0; trial < 1500; trial++) {
            byte[] bytes = Arrays.copyOf(whole, trial % 10 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
            for (int change = random.nextInt(3); change >= 0; change--) {
                bytes[random.nextInt(random.nextBoolean() ? bytes.length : Math.min(600, bytes.length))] = (byte)
                        (random.nextBoolean() ? random.nextInt(256) : "0123456789-e $\n".charAt(random.nextInt(15)));
            }
            try {
                Mesh mesh = adopt(bytes);
                assertThat(IntStream.range(0, mesh.cells()).allMatch(t -> mesh.measure(t) > 0))
                        .isTrue();
            } catch (InvalidInputException e) {
                assertThat(e.getMessage()).startsWith("part.msh");
                refused++;
            }
        }
        assertThat(refused).isBetween(300, 1490);
    }
}
