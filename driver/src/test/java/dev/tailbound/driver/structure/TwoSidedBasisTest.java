package dev.tailbound.driver.structure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Model;
import dev.tailbound.common.model.Projection;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.Studies;
import dev.tailbound.worker.affine.AffineForm;
import dev.tailbound.worker.affine.AffineStructure;
import dev.tailbound.worker.analysis.MeshCache;
import dev.tailbound.worker.cascade.Enclosure;
import dev.tailbound.worker.cascade.ReducedBounds;
import dev.tailbound.worker.problem.Realisation;
import dev.tailbound.worker.solve.Models;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The reduced bounds hold the exact outputs at any point, however far it is from the basis's own. */
class TwoSidedBasisTest {
    /** Each modulus lies between 1 and 1,000. */
    private static final String VARIABLES = """
            variables:
              s1: &exponent {distribution: uniform, lower: 0, upper: 3}
              s2: *exponent
              s3: *exponent
              nu: {distribution: uniform, lower: -0.2, upper: 0.45}
              p: &load {distribution: normal, mean: 1, std: 2}
              q: *load
            let: {a: 10^s1, b: 10^s2, c: 10^s3}
            limit_state: 1
            """;

    /** A study whose outputs may have closed forms, as formulas of its variables. */
    private record Problem(String name, String model, List<String> exact, List<String> settings) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static final String WALL = """
            model:
              type: heat
              material: {conductivity: a}
              materials: {far: {conductivity: b}}
              geometry: {outline: {rectangle: [0, 0, 2, 1]}, regions: {far: {rectangle: [1, 0, 2, 1]}}}
              boundary: {left: {temperature: p}, right: {convection: {coefficient: c, ambient: q}}}
              outputs: {skin: {field: temperature, mean_over: right}, core: {field: temperature, mean_over: far}}
            """;

    private static final List<String> SERIES =
            List.of("q + (p - q) / (1/a + 1/b + 1/c) / c", "q + (p - q) / (1/a + 1/b + 1/c) * (1/c + 0.5/b)");

    private static final String BAR = """
            model:
              type: elasticity
              plane: stress
              material: {young: a, poisson: 0, expansion: nu}
              materials: {far: {young: b, expansion: 0}}
              heating: p * x
              geometry: {outline: {rectangle: [0, 0, 2, 1]}, regions: {far: {rectangle: [1, 0, 2, 1]}}}
              boundary: {left: {ux: 0}, bottom: {uy: 0}, right: {ux: q}}
              outputs: {stress: {field: stress_xx, mean_over: all}, shift: {field: ux, mean_over: right}}
            """;

    private static final String BLOCK = """
            model:
              type: elasticity
              plane: strain
              material: {young: a, poisson: nu}
              geometry: {outline: {rectangle: [0, 0, 2, 1]}}
              boundary: {left: {ux: 0}, bottom: {uy: 0}, right: {traction: [p, 0]}, top: {pressure: q}}
              outputs: {shift: {field: ux, mean_over: right}, spot: {field: stress_yy, around: {at: [1, 1], radius: 0.3}}}
            """;

    private static final String BRACKET = """
            model:
              type: elasticity
              plane: stress
              material: {young: a, poisson: nu}
              materials: {one: {young: b, poisson: 0.3}, two: {young: c}}
              body_force: [0, q * x * y]
              geometry:
                outline: {rectangle: [0, 0, 2, 1]}
                regions: {one: {rectangle: [0, 0, 1, 0.5]}, two: {rectangle: [1, 0.5, 2, 1]}}
              boundary: {left: {ux: 0, uy: 0.01 * p * y}, top: {pressure: "if(x > 1.3, p, q * x)"}}
              outputs:
                sag: {field: uy, mean_over: right}
                shear: {field: stress_xy, mean_over: one}
                worst: {field: von_mises, around: {along: bottom, radius: 0.5}}
                peak: {field: principal_max, around: {at: [1, 0.5], radius: 0.3}}
            """;

    private static final String FIELD =
            "{distribution: uniform, lower: 0, upper: 3, correlation: {type: exponential, length: 0.1}, cells: [3, 2]}";

    static Stream<Problem> problems() {
        return Stream.of(
                new Problem("wall", WALL, SERIES, List.of()),
                new Problem("solid wall", WALL, SERIES, List.of("model.geometry.extrude=[0, 1]")),
                new Problem(
                        "bar",
                        BAR,
                        List.of("(q - nu * p / 2) / (1/a + 1/b)", "q"),
                        List.of("model.heating=p", "model.material.expansion=nu / 2", "model.boundary.top={uy: 0}")),
                new Problem("block", BLOCK, List.of("2 * (1 + nu) * ((1 - nu) * p + nu * q) / a", "-q"), List.of()),
                new Problem(
                        "solid block",
                        BLOCK,
                        List.of("2 * (p + nu * q) / a", "sqrt(p^2 + q^2 + p*q)"),
                        List.of(
                                "model.plane=null",
                                "model.geometry.extrude=[0, 1]",
                                "model.boundary.right.traction=[p, 0, 0]",
                                "model.boundary.back={uz: 0}",
                                "model.outputs.spot={field: von_mises, around: {at: [1, 1, 0.5], radius: 0.4}}")),
                new Problem(
                        "free block",
                        BLOCK,
                        List.of("(1 + nu) * (1 - nu) * p / a", "0"),
                        List.of("model.boundary={left: {traction: [-p, 0]}, right: {traction: [p, 0]}}")),
                new Problem(
                        "heated strip",
                        BAR,
                        List.of(),
                        List.of(
                                "model.material.poisson=nu",
                                "model.plane=strain",
                                "model.heating=p * sin(3 * y) + q * x")),
                new Problem("bracket", BRACKET, List.of(), List.of()),
                new Problem(
                        "linear bracket",
                        BRACKET,
                        List.of(),
                        List.of("model.mesh.order=1", "model.plane=strain", "model.material.poisson=0.2")),
                new Problem(
                        "crack",
                        BLOCK,
                        List.of(),
                        List.of(
                                "model.material.poisson=0.3",
                                "model.geometry.cracks={cut: {from: [1, 1], to: [1.1, 0.6]}}",
                                "model.outputs.spot={field: KI, crack: cut}")),
                new Problem(
                        "fields",
                        WALL,
                        List.of(),
                        List.of(
                                "random_fields.k=" + FIELD,
                                "random_fields.f=" + FIELD,
                                "model.material.conductivity=10^k",
                                "model.source=f * x + p",
                                "model.boundary.top={convection: {coefficient: 10^f, ambient: k}}",
                                "model.boundary.bottom={flux: q * x^6}")));
    }

    @ParameterizedTest
    @MethodSource("problems")
    void basesOfEverySizeHoldTheExactOutputs(Problem problem) {
        Study study =
                Studies.read(VARIABLES + problem.model(), problem.settings().toArray(String[]::new));
        StructureSpec spec = (StructureSpec) Objects.requireNonNull(study.model());
        Model model = Models.build(spec);
        Random random = new Random(problem.name().hashCode());
        List<double[]> points = Stream.generate(() -> study.inputs()
                        .toPhysical(DoubleStream.generate(() -> 1.5 * random.nextGaussian())
                                .limit(study.inputs().dimension())
                                .toArray()))
                .limit(problem.exact().isEmpty() ? 6 : 30)
                .toList();
        List<Integer> outputs =
                IntStream.range(0, spec.outputs().size()).boxed().toList();
        List<Fidelity.Refinement> mesh =
                List.of(new Fidelity.Refinement(boxed(study.inputs().means()), Fidelity.Adaptive.of(0.3)));
        Projection projection = Projection.EMPTY;
        List<Solution> own = new ArrayList<>();
        for (int k = 0; k < 4; k++) {
            own.add(model.solve(
                    points.get(k),
                    new Fidelity.Shared(
                            mesh,
                            outputs,
                            points.subList(0, k).stream()
                                    .map(TwoSidedBasisTest::boxed)
                                    .toList(),
                            k),
                    true));
            projection = projection.followedBy(Objects.requireNonNull(own.get(k).projection()));
        }
        AffineForm form = AffineStructure.of(
                        spec, study.inputs().names(), outputs, new MeshCache(spec), new Realisation(points.get(0)))
                .form();
        ReducedBounds bounds = ReducedBounds.of(form, points.get(0), projection);

        for (int k = 0; k < points.size(); k++) {
            double[] x = points.get(k);
            List<Interval> truths = problem.exact().isEmpty()
                    ? model.solve(x, new Fidelity.Uniform(0.06), true).outputs().stream()
                            .map(output -> Objects.requireNonNull(output.bounds()))
                            .toList()
                    : problem.exact().stream()
                            .map(text -> Interval.point(Studies.read(VARIABLES, "limit_state=" + text)
                                    .limitState()
                                    .value(x)))
                            .toList();
            for (int size = 0; size <= projection.size(); size++) {
                List<Enclosure> found = bounds.staged(size).at(x);
                for (int o : outputs) {
                    Interval interval = found.get(o).interval();
                    assertThat(interval.lower())
                            .as("output %d, %d vectors, point %d", o, size, k)
                            .isFinite()
                            .isLessThanOrEqualTo(truths.get(o).upper());
                    assertThat(interval.upper())
                            .as("output %d, %d vectors, point %d", o, size, k)
                            .isFinite()
                            .isGreaterThanOrEqualTo(truths.get(o).lower());
                }
            }
            // At its own points the whole basis is about as tight as the full solve. Where that is exact,
            // the root of the allowance for round-off is left.
            for (int o = 0; k < own.size() && o < outputs.size(); o++) {
                Enclosure found = bounds.at(x).get(o);
                assertThat(found.interval().halfWidth())
                        .as("output %d, point %d", o, k)
                        .isLessThan(3
                                        * Objects.requireNonNull(own.get(k)
                                                        .outputs()
                                                        .get(o)
                                                        .bounds())
                                                .halfWidth()
                                + 1e-3 * found.scale());
            }
        }
    }

    private static List<Double> boxed(double[] point) {
        return Arrays.stream(point).boxed().toList();
    }
}
