package dev.tailbound.driver.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Model;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.References;
import dev.tailbound.driver.Studies;
import dev.tailbound.driver.execution.solve.Ledger;
import dev.tailbound.driver.execution.solve.Resolution;
import dev.tailbound.driver.execution.solve.StudySolver;
import dev.tailbound.driver.reliability.Methods;
import dev.tailbound.driver.reliability.active.BudgetedSolver;
import dev.tailbound.driver.reliability.active.InitialDesign;
import dev.tailbound.driver.reliability.active.Observation;
import dev.tailbound.driver.reliability.reduced.GrowingBasis;
import dev.tailbound.driver.service.PassRunner;
import dev.tailbound.driver.service.Services;
import dev.tailbound.worker.reduced.ReducedModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The wall's Pf is from FreeFem and Sobol sampling. Reduced solves are compared with full ones on the same mesh. */
class ReducedBasisTest {
    private static final String COARSE = "model.mesh.sizes=[1.2e-4]";

    private static List<Double> point(Study study, Random random) {
        return Arrays.stream(study.inputs()
                        .toPhysical(random.doubles(study.inputs().dimension(), -2, 2)
                                .toArray()))
                .boxed()
                .toList();
    }

    private static Solution solve(Model model, List<Double> point, Fidelity fidelity) {
        return model.solve(point.stream().mapToDouble(value -> value).toArray(), fidelity, false);
    }

    static Stream<Study> studies() {
        return Stream.of(
                Studies.example("chamber-wall", COARSE),
                Studies.example("chamber-wall", COARSE, "model.boundary.hot.convection.coefficient=h_hot*(1 + 300*x)"),
                Studies.example(
                        "square-plate", "model.mesh.sizes=[0.3]", "model.boundary.top={ux: 0, uy: E*x*(3 - x)}"),
                Studies.example(
                        "pressurised-hole",
                        "model.mesh.sizes=[20]",
                        "model.materials.half={young: 500*allowed}",
                        "model.outputs={hoop: {field: ux, at: [70, 0]}}"),
                Studies.example("laminate", "model.mesh.sizes=[6]"));
    }

    @ParameterizedTest
    @MethodSource("studies")
    void aReducedSolveIsAsGoodAsItsResidualSaysAndDoesNotDependOnTheCache(Study study) {
        StructureSpec spec = (StructureSpec) study.model();
        double size = ((Fidelity.Uniform) spec.finest()).size();
        Model model = new ReducedModel(spec);
        Random random = new Random(1);
        List<List<Double>> snapshots = new ArrayList<>();
        for (int accepted = 0; accepted < 3; ) {
            List<Double> point = point(study, random);
            Fidelity fidelity = new Fidelity.Reduced(
                    size, List.copyOf(snapshots), snapshots.size() % 2 == 0 ? 0 : snapshots.size() - 1, 1e-3);
            Solution solution = solve(model, point, fidelity);
            double full = solve(model, point, spec.finest()).outputs().get(0).raw();
            if (solution.isReduced()) {
                accepted++;
                assertThat(solution.outputs().get(0).raw())
                        .isCloseTo(
                                full,
                                withinPercentage(
                                        1e-7 + 100 * 10 * solution.reduction().residual()));
                assertThat(solve(new ReducedModel(spec, 0), point, fidelity).outputs())
                        .isEqualTo(solution.outputs());
            } else {
                assertThat(solution.outputs().get(0).raw()).isEqualTo(full);
                snapshots.add(point);
            }
            assertThat(snapshots).hasSizeLessThan(25);
        }
        Solution own = solve(model, snapshots.get(0), new Fidelity.Reduced(size, snapshots, -1, 1e-3));
        assertThat(own.reduction().residual()).isLessThan(1e-8);
    }

    @ParameterizedTest
    @CsvSource({"none, 20", "mean, 7", "nearest, 7"})
    void aDesignOnTheWallNeedsFewFullSolves(String preconditioner, int most) {
        Study study = Studies.example(
                "chamber-wall",
                COARSE,
                "method.initial_design.size=40",
                "method.batch=" + (most > 7 ? 2 : 1),
                "method.reduced_basis.preconditioner=" + preconditioner);
        BudgetedSolver solves = new BudgetedSolver(study, StudySolver.serial(study));
        List<Observation> seen = new GrowingBasis(study, study.method().reducedBasis(), solves)
                .observe(InitialDesign.of(study.method(), 22, 9, 1));
        assertThat(seen.stream()
                        .filter(o -> !o.evaluation().solution().isReduced())
                        .count())
                .isBetween(1L, (long) most);
        List<Observation> full = solves.at(
                seen.stream().map(Observation::u).toList(), study.model().finest(), false);
        for (int k = 0; k < seen.size(); k++) {
            assertThat(seen.get(k).raw()).isCloseTo(full.get(k).raw(), within(0.05));
        }
    }

    @Test
    void theWallsProbabilityIsRightAndCoKrigingAgrees() {
        Study study =
                Studies.example("chamber-wall", COARSE, "method.cov=0.05", "method.reduced_basis.check=cokriging");
        StudySolver solver = StudySolver.serial(study);
        Estimate estimate =
                Methods.run(study, new Services(solver, PassRunner.SERIAL, (pf, interval, population) -> {}));
        References.assertRight(estimate, 2.295e-3);
        assertThat(estimate.errors().surrogate().halfWidth()).isLessThan(0.05 * estimate.pf());
        // In normal coordinates alone, its seven uniform variables would take some 400.
        assertThat(solver.ledger().calls()).isLessThan(150);
        Finding.Basis basis = estimate.findings().stream()
                .filter(Finding.Reduction.class::isInstance)
                .map(finding -> ((Finding.Reduction) finding).reducedBasis())
                .findFirst()
                .orElseThrow();
        assertThat(basis.size()).isBetween(1, 7);
        assertThat(basis.limitStateError()).isBetween(1e-9, 0.2);
        assertThat(solver.ledger().counts())
                .hasSize(2)
                .containsEntry(new Ledger.Category("full", new Resolution(1.2e-4, null)), (long) basis.size());
        assertThat(basis.cokrigingPf()).isCloseTo(estimate.pf(), withinPercentage(5));
    }

    @ParameterizedTest
    @CsvSource({
        "cracked-plate-meshes, moves with 'a'",
        "thin-ring, boundary elements",
        "pressurised-hole, mesh is adaptive",
        "benchmarks/r-s, no model"
    })
    void aModelWithoutAFixedMeshIsRefused(String example, String reason) {
        assertThatThrownBy(() -> Methods.check(
                        Studies.example(example, "method={type: ak-mcs, reduced_basis: {tolerance: 1e-3}}")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }
}
