package dev.tailbound.worker.bounds.equilibrium.solid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tailbound.common.sparse.Factorisation;
import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.assembly.LinearSystem;
import dev.tailbound.worker.assembly.StiffnessMatrix;
import dev.tailbound.worker.bounds.ErrorEstimator;
import dev.tailbound.worker.bounds.OutputBound;
import dev.tailbound.worker.bounds.equilibrium.Equilibration;
import dev.tailbound.worker.bounds.equilibrium.StressField;
import dev.tailbound.worker.bounds.goal.QuantityOfInterest;
import dev.tailbound.worker.element.ElementValues;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.mesh.solid.SolidImport;
import dev.tailbound.worker.mesh.solid.TetrahedronMesh;
import dev.tailbound.worker.physics.ConstitutiveLaw;
import dev.tailbound.worker.physics.Kinematics;
import dev.tailbound.worker.physics.MaterialField;
import dev.tailbound.worker.simplex.AlfeldSplit;
import dev.tailbound.worker.simplex.Quadrature;
import dev.tailbound.worker.simplex.Simplex;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are those of manufactured polynomial solutions. */
class SolidEquilibriumTest {
    private static final Simplex CELL = Simplex.TETRAHEDRON;

    /** The finite element solution of a manufactured problem, with its admissible stress. */
    private static final class Run {
        final ManufacturedSolid exact;
        final Mesh mesh;
        final FunctionSpace space;
        final MaterialField material;
        final double[] field;
        final StressField admissible;
        final ErrorEstimator estimator;

        Run(ManufacturedSolid exact, TetrahedronMesh mesh, int order) {
            this.exact = exact;
            this.mesh = mesh;
            space = new FunctionSpace(mesh, order, exact.kinematics);
            List<ConstitutiveLaw> laws = Collections.nCopies(mesh.zones().size(), exact.law);
            LinearSystem system = new LinearSystem(
                    space, exact.problem, film -> new StiffnessMatrix(space, new MaterialField(mesh, laws, film)));
            material = new MaterialField(mesh, laws, system.loads().film());
            Factorisation factorisation = system.factorise();
            field = system.complete(factorisation.solve(system.rightSide()));
            Equilibration equilibration = new SolidEquilibrium(mesh).prepare(system, material, factorisation);
            admissible = StressField.of(
                    equilibration
                            .equilibrate(List.of(
                                    new Equilibration.LoadCase(system.loads().load(), field)))
                            .get(0),
                    material);
            estimator = new ErrorEstimator(system, material, factorisation, field, equilibration);
        }

        /** One in three has slivers a thousand times flatter than their neighbours, and one in three is stretched tenfold. */
        static Run of(Random random) {
            int kind = random.nextInt(3);
            ManufacturedSolid exact = new ManufacturedSolid(
                    random,
                    random.nextInt(3) == 0,
                    2 + random.nextInt(2),
                    kind == 1 ? 0.1 : 1,
                    kind == 2 ? 0.999 : 0.5);
            return new Run(
                    exact,
                    (TetrahedronMesh) exact.mesh
                            .bisect(cell -> kind == 0 && random.nextInt(8) == 0)
                            .mesh(),
                    random.nextInt(4) == 0 ? 1 : 2);
        }

        Vector3 point(int cell, int part, Vector3 xi) {
            return mesh.cellPoint(cell, AlfeldSplit.of(CELL).point(part, xi));
        }

        /** The polynomial of one part, which reaches beyond it. */
        double[] stress(int cell, int part, Vector3 at) {
            Vector3 origin = point(cell, part, Vector3.ZERO);
            Vector3[] spokes = IntStream.rangeClosed(1, 3)
                    .mapToObj(k -> point(cell, part, CELL.vertex(k)).minus(origin))
                    .toArray(Vector3[]::new);
            return admissible.at(material, cell, part, at.minus(origin).inBasis(spokes[0], spokes[1], spokes[2]));
        }

        double traction(double[] stress, Vector3 normal, int i) {
            return IntStream.range(0, 3)
                            .mapToDouble(j -> stress[exact.kinematics.slot(i, j)] * normal.get(j))
                            .sum()
                    / normal.length();
        }
    }

    @ParameterizedTest
    @CsvSource({"SOLID_ELASTICITY, 240, 132, 84, 18", "SOLID_HEAT, 120, 84, 68, 45"})
    void theElementHasTheDimensionsThatCountingGives(
            Kinematics kinematics, int all, int continuous, int solenoidal, int bubbles) {
        AlfeldElement element = AlfeldElement.of(kinematics);
        assertThat(new int[] {element.length, element.dimensions[0], element.dimensions[1], element.bubbles})
                .containsExactly(all, continuous, solenoidal, bubbles);
        assertThat(solenoidal - bubbles).isEqualTo(element.forces - kinematics.modeCount());
    }

    @Property(tries = 24, seed = "1")
    void theAdmissibleStressIsInEquilibriumPointByPoint(@ForAll long seed) {
        Random random = new Random(seed);
        Run run = Run.of(random);
        Mesh mesh = run.mesh;
        double worst = 0;
        for (int side = 0; side < 4 * mesh.cells(); side++) {
            int cell = side / 4;
            int part = side % 4;
            int face = mesh.facet(cell, part);
            int i = random.nextInt(run.exact.solution.size());
            double a = 0.5 * random.nextDouble();
            double b = 0.5 * random.nextDouble();
            double height = mesh.measure(cell) / mesh.facetMeasure(face);
            Vector3 within = run.point(cell, part, new Vector3(a / 2, b / 2, a));
            double divergence = run.exact.divergence(p -> run.stress(cell, part, p), within, i, 0.1 * height);
            worst = Math.max(
                    worst,
                    height
                            * Math.abs(divergence
                                    + run.exact.problem.sources().get(i).value().at(within)));

            Vector3 inner = run.point(cell, part, new Vector3(a, 0, b));
            Vector3 origin = run.point(cell, part, Vector3.ZERO);
            Vector3 across = run.point(cell, part, CELL.vertex(1))
                    .minus(origin)
                    .cross(mesh.centroid(cell).minus(origin));
            int beyond = TetrahedronMesh.opposite(CELL.facetVertex(part, 2));
            worst = Math.max(
                    worst,
                    Math.abs(run.traction(run.stress(cell, part, inner), across, i)
                            - run.traction(run.stress(cell, beyond, inner), across, i)));

            Vector3 outer = mesh.facetPoint(face, new Vector3(a, b, 0));
            int other = mesh.secondCell(face);
            String name = other == Mesh.NONE ? mesh.mark(face).names().get(0) : "";
            if (!name.equals("f0") && !(name.equals("f2") && (i == 1 || run.exact.kinematics.isThermal()))) {
                double[] outside = other == Mesh.NONE
                        ? run.exact.stress(outer)
                        : run.stress(other, mesh.localFacet(face, other), outer);
                worst = Math.max(
                        worst,
                        Math.abs(run.traction(run.stress(cell, part, outer), mesh.inwardNormal(face), i)
                                - run.traction(outside, mesh.inwardNormal(face), i)));
            }
        }
        // The stresses are of the order of 10.
        assertThat(worst).isLessThan(1e-6);
    }

    @Property(tries = 30, seed = "2")
    void boundsHoldMeansOfTheSolutionAndOfItsStress(@ForAll long seed) {
        Random random = new Random(seed);
        Run run = Run.of(random);
        Mesh mesh = run.mesh;
        int[] patch = mesh.cellsIn("patch");
        int[] faces = mesh.facetsNamed("f3");
        int i = random.nextInt(run.exact.solution.size());
        int s = random.nextInt(run.exact.law.size());
        List<OutputBound> bounds = run.estimator
                .bound(List.of(
                        QuantityOfInterest.regionMean(run.space, patch, i),
                        QuantityOfInterest.meanStress(run.space, run.material, patch, s),
                        QuantityOfInterest.facetMean(run.space, faces, i)))
                .bounds();
        double[] means = {
            mean(
                    patch,
                    mesh::measure,
                    CELL,
                    (cell, xi) -> run.exact.solution.get(i).at(mesh.cellPoint(cell, xi))),
            mean(patch, mesh::measure, CELL, (cell, xi) -> run.exact.stress(mesh.cellPoint(cell, xi))[s]),
            mean(
                    faces,
                    mesh::facetMeasure,
                    Simplex.TRIANGLE,
                    (face, xi) -> run.exact.solution.get(i).at(mesh.facetPoint(face, xi)))
        };
        for (int k = 0; k < 3; k++) {
            assertThat(means[k])
                    .isBetween(
                            bounds.get(k).interval().lower(),
                            bounds.get(k).interval().upper());
            assertThat(bounds.get(k).caveats()).isEmpty();
        }
    }

    private static double mean(
            int[] members, IntToDoubleFunction measure, Simplex shape, BiFunction<Integer, Vector3, Double> value) {
        Quadrature rule = shape.rule(4);
        return Arrays.stream(members)
                        .mapToDouble(m -> measure.applyAsDouble(m)
                                * IntStream.range(0, rule.size())
                                        .mapToDouble(p -> rule.weight()[p] * value.apply(m, rule.point(p)))
                                        .sum())
                        .sum()
                / Arrays.stream(members).mapToDouble(measure).sum();
    }

    @Property(tries = 8, seed = "3")
    @Tag("full")
    void onGoodMeshesTheEnergyBoundIsWithinAQuarterOfTheTrueError(@ForAll long seed) {
        Random random = new Random(seed);
        ManufacturedSolid exact = new ManufacturedSolid(random, random.nextInt(3) == 0, 4, 1, 0.2);
        Run run = new Run(exact, exact.mesh, 2);
        ElementValues element = run.space.values();
        double[] strain = new double[exact.law.size()];
        double[] error = new double[strain.length];
        double squared = mean(IntStream.range(0, run.mesh.cells()).toArray(), run.mesh::measure, CELL, (cell, xi) -> {
            element.at(cell, xi).strain(run.field, strain);
            exact.law.stress(strain, error);
            Vectors.addTo(error, -1, exact.stress(element.position()));
            return exact.law.product(error, error, error.length);
        });
        double effectivity =
                Math.sqrt(Vectors.sum(run.estimator.bound(List.of()).errors()) / squared);
        assertThat(effectivity).isBetween(1.0, 1.25);
    }

    /** Kuhn's tetrahedra and their descendants under this rule have three shapes; a distorted mesh loses little. */
    @Test
    void bisectionConformsAndKeepsTheShapes() {
        Random random = new Random(4);
        Mesh mesh = SolidImport.of(ManufacturedSolid.box(random, 3, 1, 0.4));
        ToDoubleFunction<Mesh> quality = m -> IntStream.range(0, m.cells())
                .mapToDouble(cell -> m.measure(cell) / Math.pow(m.diameter(cell), 3))
                .min()
                .orElseThrow();
        double first = quality.applyAsDouble(mesh);
        for (int round = 0; round < 30; round++) {
            Mesh coarse = mesh;
            mesh = coarse.bisect(
                            cell -> coarse.centroid(cell).distance(new Vector3(0.4, 0.5, 0.6)) < coarse.diameter(cell))
                    .mesh();
        }
        Mesh fine = mesh;
        assertThat(IntStream.range(0, fine.cells())
                        .mapToDouble(fine::diameter)
                        .min()
                        .orElseThrow())
                .isLessThan(2e-3);
        assertThat(IntStream.range(0, fine.facets())
                        .filter(fine::isBoundary)
                        .mapToDouble(fine::facetMeasure)
                        .sum())
                .isCloseTo(6, within(1e-10));
        assertThat(Arrays.stream(fine.facetsNamed("f1"))
                        .mapToDouble(fine::facetMeasure)
                        .sum())
                .isCloseTo(1, within(1e-10));
        assertThat(quality.applyAsDouble(fine)).isGreaterThan(first / 6);
    }
}
