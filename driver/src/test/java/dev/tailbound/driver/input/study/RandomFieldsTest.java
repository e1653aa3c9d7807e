package dev.tailbound.driver.input.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.study.VariableFacts;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.driver.Studies;
import dev.tailbound.worker.analysis.MeshCache;
import dev.tailbound.worker.geometry.Gridlines;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.problem.Realisation;
import dev.tailbound.worker.solve.Models;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are closed forms for bars, which a uniform stress or flux solves exactly. */
class RandomFieldsTest {
    private static final String BAR = """
            random_fields:
              E: {distribution: lognormal, mean: 2, cov: 0.5, correlation: {type: exponential, length: 3}, cells: [5, 1]}
            model:
              type: elasticity
              plane: stress
              material: {young: E, poisson: 0}
              geometry: {outline: {rectangle: [1, 0, 6, 1]}}
              boundary: {left: {ux: 0}, bottom: {uy: 0}, right: {traction: [1, 0]}}
              outputs: {out: {field: ux, mean_over: right}}
            limit_state: 5 - out
            """;

    private static double[] draw(Study study) {
        return study.inputs()
                .toPhysical(
                        new Random(3).doubles(study.inputs().dimension(), -2, 2).toArray());
    }

    private static Quantity solve(Study study, double[] x) {
        return Models.build(Objects.requireNonNull(study.model()))
                .solve(x, Fidelity.Adaptive.of(1e-3), true)
                .outputs()
                .get(0);
    }

    private static void assertExact(Quantity output, double exact) {
        assertThat(output.raw()).isCloseTo(exact, withinPercentage(1e-6));
        assertThat(Objects.requireNonNull(output.bounds()).contains(exact)).isTrue();
        assertThat(output.caveats()).isEmpty();
    }

    @Test
    void cellsInSeriesAddTheirCompliances() {
        Study study = Studies.read(BAR);
        double[] x = draw(study);
        assertExact(solve(study, x), Arrays.stream(x).map(young -> 1 / young).sum());
    }

    @Test
    void loadsTakeTheValueOfEachCellOfTheirOwnGrid() {
        Study study = Studies.read(
                BAR,
                "random_fields.f={distribution: normal, mean: 1, std: 1, correlation: {type: gaussian, length: 9}, cells: [2, 1]}",
                "model.body_force=[f, 0]",
                "model.outputs.out={field: stress_xx, mean_over: all}");
        double[] x = draw(study);
        assertExact(solve(study, x), 1 + (x[5] * 1.25 + x[6] * 3.75) / 2);

        study = Studies.read(
                BAR,
                "random_fields.E.cells=[2, 3]",
                "model.material={young: 1, poisson: 0}",
                "model.boundary.right={traction: [E, 0]}",
                "model.outputs.out={field: stress_xx, mean_over: all}");
        x = draw(study);
        assertThat(solve(study, x).raw()).isCloseTo((x[1] + x[3] + x[5]) / 3, within(1e-9));
    }

    @Test
    void aFieldOfHeatingStretchesEachCell() {
        Study study = Studies.read(
                BAR,
                "model.material={young: 1, poisson: 0, expansion: 0.1}",
                "model.heating=E",
                "model.boundary.right={ux: 0}",
                "model.outputs.out={field: stress_xx, mean_over: all}");
        double[] x = draw(study);
        assertThat(solve(study, x).raw()).isCloseTo(-0.1 * Vectors.sum(x) / 5, within(1e-9));
    }

    @Test
    void layersOfASolidStretchTogether() {
        Study study = Studies.read(
                BAR,
                "random_fields.E.cells=[1, 2, 3]",
                "model.plane=null",
                "model.geometry.extrude=[0, 2]",
                "model.boundary={left: {ux: 0, uy: 0, uz: 0}, right: {ux: 5}}",
                "model.outputs.out={field: stress_xx, mean_over: all}");
        double[] x = draw(study);
        assertExact(solve(study, x), Vectors.sum(x) / 6);
    }

    @ParameterizedTest
    @CsvSource({
        "gamma-frame-gmsh, '[7, 9]'",
        "notched-cube, '[3, 5, 3]'",
        "angle-bracket, '[3, 3, 2]'",
        "pressurised-hole, '[7, 6]'"
    })
    void aMeshFollowsTheCellsAndKeepsItsBody(String example, String cells) {
        Study plain = Studies.example(example);
        Study study = Studies.example(
                example,
                "random_fields.R={distribution: normal, mean: 1, std: 0.1, correlation: {type: exponential, length: 1}, cells: "
                        + cells + "}",
                example.equals("notched-cube") ? "model.material.conductivity=R" : "model.material.young=R");
        StructureSpec spec = (StructureSpec) Objects.requireNonNull(study.model());
        Realisation values = new Realisation(study.inputs().means());
        Mesh mesh = new MeshCache(spec).coarse(values).mesh();
        Mesh uncut = new MeshCache((StructureSpec) Objects.requireNonNull(plain.model()))
                .coarse(new Realisation(plain.inputs().means()))
                .mesh();
        Gridlines grid = new Gridlines(values.box(spec.geometry()), spec.fields());
        for (int cell = 0; cell < mesh.cells(); cell++) {
            for (int k = 0; k <= mesh.dimension(); k++) {
                Vector3 inside = mesh.position(mesh.vertex(cell, k)).towards(mesh.centroid(cell), 0.01);
                assertThat(mesh.zones().get(mesh.zone(cell))).containsAll(grid.regions(inside));
            }
        }
        double percent = mesh.isCurved() ? 0.5 : 1e-8;
        assertThat(IntStream.range(0, mesh.cells()).mapToDouble(mesh::measure).sum())
                .isCloseTo(
                        IntStream.range(0, uncut.cells())
                                .mapToDouble(uncut::measure)
                                .sum(),
                        withinPercentage(percent));
        for (String name : spec.geometry().edgeNames()) {
            assertThat(Arrays.stream(mesh.facetsNamed(name))
                            .mapToDouble(mesh::facetMeasure)
                            .sum())
                    .isCloseTo(
                            Arrays.stream(uncut.facetsNamed(name))
                                    .mapToDouble(uncut::facetMeasure)
                                    .sum(),
                            withinPercentage(4 * percent));
        }
    }

    @Test
    void aLaminateTakesAField() {
        Study plain = Studies.example(
                "laminate", "model.mesh.sizes=[3]", "model.outputs.index={field: uz, mean_over: right}");
        Study study = Studies.example(
                "laminate",
                "model.mesh.sizes=[3]",
                "model.outputs.index={field: uz, mean_over: right}",
                "model.ply.e1=R",
                "random_fields.R={distribution: lognormal, mean: 181e3, cov: 0.1, correlation: {type: exponential, length: 30}, cells: [3, 2]}");
        double sag = solve(plain, plain.inputs().means(), plain.finest());
        double[] x = study.inputs().means();
        assertThat(solve(study, x, study.finest())).isCloseTo(sag, withinPercentage(1));
        x[12] /= 2;
        assertThat(solve(study, x, study.finest()) / sag).isGreaterThan(1.1);
    }

    private static double solve(Study study, double[] x, Fidelity fidelity) {
        return Models.build(Objects.requireNonNull(study.model()))
                .solve(x, fidelity, false)
                .outputs()
                .get(0)
                .raw();
    }

    @Test
    void onlyACoarseGridGetsAWarning() {
        assertThat(VariableFacts.warnings(Studies.example("fields/settlement"))).isEmpty();
        assertThat(VariableFacts.warnings(Studies.example("fields/settlement", "random_fields.E.cells=[24, 4]")))
                .singleElement()
                .asString()
                .contains("'E' is too coarse", "7.50 long in y", "[24, 12]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "random_fields.E.cells=[1000, 1000] | the limit for all together is 16384",
                "random_fields.E.cells=[5000, 1] | must be from 1 to 1024",
                "random_fields.E.cells=[2, 2, 2] | must have 2 items",
                "random_fields.E.correlation.length=0 | must be positive",
                "random_fields.E.correlation=null | needs a value for 'correlation'",
                "limit_state=E - out | is a random field",
                "model.boundary.left.ux=E | cannot be in an imposed value",
                "model.geometry.outline.rectangle=[0, 0, E, 1] | cannot be in the geometry",
                "model.material.young=1 | does not use the random field 'E'",
                "model.solver=bem | need a finite element model",
                "constants.E=1 | already used"
            })
    void badInputIsRefused(String setting, String message) {
        assertThatThrownBy(() -> Studies.read(BAR, setting))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
