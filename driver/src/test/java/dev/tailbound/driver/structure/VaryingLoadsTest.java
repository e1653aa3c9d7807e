package dev.tailbound.driver.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Model;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.sparse.Factorisation;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Studies;
import dev.tailbound.worker.analysis.MeshCache;
import dev.tailbound.worker.analysis.MeshSolution;
import dev.tailbound.worker.analysis.Stopwatch;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.problem.Realisation;
import dev.tailbound.worker.solve.Models;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where only the loads vary, solves share their work and return what they would alone. */
class VaryingLoadsTest {
    private static StructureSpec spec(Study study) {
        return (StructureSpec) Objects.requireNonNull(study.model());
    }

    private static Factorisation factorisation(StructureSpec spec, MeshCache meshes, double[] point) {
        Realisation values = new Realisation(point);
        Mesh refined =
                meshes.coarse(values).mesh().bisect(cell -> cell % 3 == 0).mesh();
        return new MeshSolution(spec, values, meshes.of(refined, values), new Stopwatch())
                .plain()
                .factorisation();
    }

    @Test
    void aMeshIsFactorisedOnceUnlessAMaterialVaries() {
        StructureSpec frame = spec(Studies.example("gamma-frame"));
        MeshCache meshes = new MeshCache(frame);
        assertThat(factorisation(frame, meshes, new double[] {10, 0.1}))
                .isSameAs(factorisation(frame, meshes, new double[] {12, 0.5}));

        StructureSpec soft = spec(Studies.example("gamma-frame", "model.material.young=F"));
        meshes = new MeshCache(soft);
        assertThat(factorisation(soft, meshes, new double[] {10, 0.1}))
                .isNotSameAs(factorisation(soft, meshes, new double[] {12, 0.5}));
    }

    @ParameterizedTest
    @CsvSource({"gamma-frame, 0.01", "notched-cube, 0.3"})
    void keptFactorsChangeNoBit(String example, double tolerance) {
        StructureSpec spec = spec(Studies.example(example));
        Model used = Models.build(spec);
        used.solve(new double[] {10, 0.1}, Fidelity.Adaptive.of(tolerance), true);
        double[] point = {12, 0.12};
        assertThat(used.solve(point, Fidelity.Adaptive.of(tolerance), true).outputs())
                .isEqualTo(Models.build(spec)
                        .solve(point, Fidelity.Adaptive.of(tolerance), true)
                        .outputs());
    }

    /** By Lamé, the hoop stress at the bore is 5/3 of the pressure, and von Mises's is 7/3 of its magnitude. */
    @Test
    void oneLoadTakesOneSolveForEachSign() {
        Model model = Models.build(spec(Studies.example("pressurised-hole")));
        for (double pressure : new double[] {100, 130, -70, -20}) {
            Solution solution = model.solve(new double[] {pressure, 260}, new Fidelity.Uniform(6), false);
            assertThat(solution.outputs().get(0).raw()).isCloseTo(pressure * 5 / 3, withinPercentage(1));
            assertThat(solution.outputs().get(1).raw()).isCloseTo(Math.abs(pressure) * 7 / 3, withinPercentage(2));
            assertThat(solution.seconds().solve() > 0).isEqualTo(pressure == 100 || pressure == -70);
        }
    }
}
