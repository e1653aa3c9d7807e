package dev.tailbound.driver.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailbound.common.model.Drawable;
import dev.tailbound.common.model.Exportable;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.FieldMesh;
import dev.tailbound.common.model.MeshPicture;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.output.vtu.Vtu;
import dev.tailbound.worker.solve.Models;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Exported fields are read back by meshio, and compared with Lamé's solution. */
class ExportTest {
    private static final String READER = """
        import sys, meshio, numpy as np
        mesh = meshio.read(sys.argv[1])
        r = np.hypot(mesh.points[:, 0], mesh.points[:, 1])
        radial = (mesh.point_data["displacement"] * mesh.points).sum(axis=1) / r
        exact = 100 / 3 / 210e3 * (0.7 * r + 1.3 * 100**2 / r)
        print(mesh.cells[0].type, abs(radial / exact - 1).max(), mesh.point_data["von_mises"].max(), len(mesh.cell_data["von_mises"][0]))
        """;

    @ParameterizedTest
    @CsvSource({"fem, triangle6", "bem, triangle"})
    @Tag("full")
    void meshioReadsTheFieldsBack(String solver, String cells, @TempDir Path folder) throws Exception {
        Study study = Studies.example(
                "pressurised-hole",
                "model.solver=" + solver,
                "model.mesh=" + (solver.equals("fem") ? "{sizes: [6]}" : "{elements: [32]}"));
        FieldMesh mesh = ((Exportable) Models.build(study.model()))
                .export(study.inputs().means(), study.model().finest());
        Path file = folder.resolve("ring.vtu");
        try (Writer out = Files.newBufferedWriter(file)) {
            Vtu.write(mesh, out);
        }
        // Debian's python3-meshio belongs to the system's interpreter, which need not be first on the path.
        Process python = new ProcessBuilder("/usr/bin/python3", "-c", READER, file.toString())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String[] seen = new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .strip()
                .split(" ");
        assertThat(python.waitFor()).isZero();
        assertThat(seen[0]).isEqualTo(cells);
        assertThat(Double.parseDouble(seen[1])).isLessThan(1e-3);
        assertThat(Double.parseDouble(seen[2])).isCloseTo(700.0 / 3, withinPercentage(1));
        assertThat(Integer.parseInt(seen[3])).isEqualTo(mesh.cells().length / mesh.nodesPerCell());
    }

    @Test
    @Tag("full")
    void meshioReadsASolidWithItsCellsTheRightWayRound(@TempDir Path folder) throws Exception {
        Study study = Studies.example("solid-cantilever");
        Path file = folder.resolve("block.vtu");
        try (Writer out = Files.newBufferedWriter(file)) {
            Vtu.write(
                    ((Exportable) Models.build(study.model()))
                            .export(study.inputs().means(), new Fidelity.Uniform(12)),
                    out);
        }
        String check = """
            import sys, meshio, numpy as np
            mesh = meshio.read(sys.argv[1])
            p = mesh.points[mesh.cells_dict["tetra10"]]
            assert abs(np.linalg.det(p[:, 1:4] - p[:, :1]).sum() / 6 - 40000) < 1e-6
            assert np.allclose(2 * p[:, 4:], p[:, [0, 1, 2, 0, 1, 2]] + p[:, [1, 2, 0, 3, 3, 3]])
            assert abs(mesh.point_data["displacement"][:, 2].min() / -0.4846 - 1) < 0.01
            """;
        assertThat(new ProcessBuilder("/usr/bin/python3", "-c", check, file.toString())
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .waitFor())
                .isZero();
    }

    @Test
    void thePictureShowsStressAndErrorGatheredAtTheCracksTip() {
        Study study = Studies.example("cracked-plate-meshes");
        MeshPicture picture =
                ((Drawable) Models.build(study.model())).draw(new double[] {4, 0}, new Fidelity.Uniform(0.5));
        assertThat(picture.fields()).containsOnlyKeys("Von Mises stress", "Share of the mesh error");
        assertThat(Vectors.sum(picture.fields().get("Share of the mesh error"))).isCloseTo(1, within(1e-9));
        picture.fields().values().forEach(values -> {
            int worst = IntStream.range(0, values.length)
                    .boxed()
                    .max(Comparator.comparingDouble(t -> values[t]))
                    .orElseThrow();
            int corner = picture.triangles()[3 * worst];
            assertThat(Math.hypot(picture.xy()[2 * corner] - 4, picture.xy()[2 * corner + 1] - 8))
                    .isLessThan(1);
        });
    }
}
