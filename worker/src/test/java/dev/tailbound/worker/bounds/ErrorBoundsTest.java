package dev.tailbound.worker.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.assembly.LinearSystem;
import dev.tailbound.worker.assembly.StiffnessMatrix;
import dev.tailbound.worker.bounds.equilibrium.Equilibration;
import dev.tailbound.worker.bounds.equilibrium.StressField;
import dev.tailbound.worker.bounds.equilibrium.plane.PlaneEquilibrium;
import dev.tailbound.worker.bounds.goal.QuantityOfInterest;
import dev.tailbound.worker.element.ElementValues;
import dev.tailbound.worker.geometry.Point;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.mesh.plane.Mesher;
import dev.tailbound.worker.mesh.plane.TriangleMesh;
import dev.tailbound.worker.physics.ConstitutiveLaw;
import dev.tailbound.worker.physics.MaterialField;
import dev.tailbound.worker.physics.PlaneHookeLaw;
import dev.tailbound.worker.simplex.AlfeldSplit;
import dev.tailbound.worker.simplex.Quadrature;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are those of manufactured polynomial solutions. */
class ErrorBoundsTest {
    private static Manufactured.Run run(Manufactured exact, Random random) {
        TriangleMesh mesh = TriangleMesh.of(Mesher.mesh(exact.figure, 0.4 + random.nextDouble())
                .bisect(t -> random.nextInt(4) == 0)
                .mesh());
        return exact.new Run(mesh, 1 + random.nextInt(2));
    }

    /** The admissible stress, as polynomials that reach beyond their thirds. */
    private static final class Admissible {
        private final TriangleMesh mesh;
        private final MaterialField material;
        private final StressField field;

        Admissible(Manufactured.Run run) {
            mesh = run.mesh;
            material = run.material;
            field = run.admissible();
        }

        /** On the third that holds a side. */
        double[] at(int side, Point point) {
            Point origin = mesh.point(mesh.corner(side));
            Point first = mesh.point(mesh.corner(TriangleMesh.next(side))).minus(origin);
            Point second = centroid(side).minus(origin);
            Point offset = point.minus(origin).times(1 / first.cross(second));
            return field.at(material, side / 3, side % 3, new Vector3(offset.cross(second), first.cross(offset), 0));
        }

        Point centroid(int side) {
            return mesh.inside(side / 3, 1.0 / 3, 1.0 / 3);
        }

        double traction(int side, Point point, Point normal, int i) {
            double[] stress = at(side, point);
            return stress[material.law(0).kinematics().slot(i, 0)] * normal.x()
                    + stress[material.law(0).kinematics().slot(i, 1)] * normal.y();
        }

        /** By differences that are exact for quartics. */
        double divergence(int side, Point point, int i) {
            double step = 0.1 * Math.sqrt(mesh.measure(side / 3));
            double sum = 0;
            for (Point axis : List.of(new Point(1, 0), new Point(0, 1))) {
                for (int k : new int[] {-2, -1, 1, 2}) {
                    sum += (k * k == 1 ? 8.0 : -0.5) * k * traction(side, point.plus(axis.times(k * step)), axis, i);
                }
            }
            return sum / (12 * step);
        }
    }

    @Property(tries = 40, seed = "1")
    void theAdmissibleStressIsInEquilibriumToRoundOff(@ForAll long seed) {
        Random random = new Random(seed);
        Manufactured exact = new Manufactured(random, 1 + random.nextInt(2), 2 + random.nextInt(3));
        Manufactured.Run run = run(exact, random);
        TriangleMesh mesh = run.mesh;
        Admissible admissible = new Admissible(run);
        double worst = 0;
        for (int side = 0; side < 3 * mesh.cells(); side++) {
            int edge = mesh.edge(side);
            int i = random.nextInt(exact.solution.length);
            Point onEdge = mesh.along(edge, random.nextDouble());
            Point normal = mesh.along(edge, 0).minus(mesh.along(edge, 1)).left().unit();
            Point within = onEdge.towards(admissible.centroid(side), random.nextDouble());
            double imbalance = admissible.divergence(side, within, i)
                    + exact.problem.sources().get(i).value().at(Vector3.of(within));
            worst = Math.max(worst, Math.abs(imbalance) * mesh.facetMeasure(edge));

            Point spoke = admissible.centroid(side).minus(mesh.point(mesh.corner(side)));
            Point onSpoke = admissible.centroid(side).minus(spoke.times(random.nextDouble()));
            worst = Math.max(
                    worst,
                    Math.abs(admissible.traction(side, onSpoke, spoke.left().unit(), i)
                            - admissible.traction(
                                    TriangleMesh.previous(side),
                                    onSpoke,
                                    spoke.left().unit(),
                                    i)));

            double traction = admissible.traction(side, onEdge, normal, i);
            if (mesh.secondSide(edge) != Mesh.NONE) {
                worst = Math.max(
                        worst, Math.abs(traction - admissible.traction(mesh.secondSide(edge), onEdge, normal, i)));
            } else if (run.material.film()[edge] == 0
                    && !mesh.mark(edge)
                            .names()
                            .contains(exact.figure.outline().sides().get(0).edge())) {
                double applied = exact.stress(i, 0).at(onEdge) * normal.x()
                        + exact.stress(i, 1).at(onEdge) * normal.y();
                worst = Math.max(worst, Math.abs(traction - applied));
            }
        }
        // The stresses are of the order of 100.
        assertThat(worst).isLessThan(1e-8);
    }

    @Property(tries = 25, seed = "2")
    void thePragerSyngeIdentityHolds(@ForAll long seed) {
        Random random = new Random(seed);
        Manufactured exact = new Manufactured(random, 2, 3 + random.nextInt(2));
        Manufactured.Run run = run(exact, random);
        Admissible admissible = new Admissible(run);
        ElementValues element = run.space.values();
        Quadrature rule = Quadrature.triangle(5);
        double[] strain = new double[3];
        double[] plain = new double[3];
        double errors = 0;
        for (int side = 0; side < 3 * run.mesh.cells(); side++) {
            for (int p = 0; p < rule.size(); p++) {
                element.at(side / 3, AlfeldSplit.TRIANGLE.point(side % 3, rule.point(p)))
                        .strain(run.field, strain);
                exact.law.stress(strain, plain);
                for (double[] stress :
                        List.of(plain, admissible.at(side, element.position().xy()))) {
                    Arrays.setAll(stress, s -> stress[s] - exact.stress[s].at(element.position()));
                    errors += rule.weight()[p] * element.measure() / 3 * exact.law.product(stress, stress, 3);
                }
            }
        }
        assertThat(Vectors.sum(run.bound().errors())).isCloseTo(errors, withinPercentage(1e-6));
    }

    @Property(tries = 60, seed = "3")
    void boundsHoldMeansOfTheSolutionAndOfItsStress(@ForAll long seed) {
        Random random = new Random(seed);
        Manufactured exact = new Manufactured(random, 1 + random.nextInt(2), 2 + random.nextInt(3));
        Manufactured.Run run = run(exact, random);
        TriangleMesh mesh = run.mesh;
        int[] patch = mesh.cellsIn("patch");
        int[] edges = mesh.facetsNamed("s2");
        int i = random.nextInt(exact.solution.length);
        int s = random.nextInt(exact.stress.length);
        List<OutputBound> bounds = run.bound(
                        QuantityOfInterest.regionMean(run.space, patch, i),
                        QuantityOfInterest.meanStress(run.space, run.material, patch, s),
                        QuantityOfInterest.facetMean(run.space, edges, i))
                .bounds();
        Quadrature line = Quadrature.line(3);
        double alongEdge = Arrays.stream(edges)
                        .mapToDouble(e -> mesh.facetMeasure(e)
                                * IntStream.range(0, 3)
                                        .mapToDouble(p ->
                                                line.weight()[p] * exact.solution[i].at(mesh.along(e, line.xi()[p])))
                                        .sum())
                        .sum()
                / Arrays.stream(edges).mapToDouble(mesh::facetMeasure).sum();
        double[] means = {mean(exact.solution[i], mesh, patch), mean(exact.stress[s], mesh, patch), alongEdge};
        for (int k = 0; k < 3; k++) {
            assertThat(means[k])
                    .isBetween(
                            bounds.get(k).interval().lower(),
                            bounds.get(k).interval().upper());
        }
    }

    private static double mean(Polynomial field, TriangleMesh mesh, int[] triangles) {
        Quadrature rule = Quadrature.triangle(4);
        return Arrays.stream(triangles)
                        .mapToDouble(t -> mesh.measure(t)
                                * IntStream.range(0, rule.size())
                                        .mapToDouble(p -> rule.weight()[p]
                                                * field.at(mesh.inside(t, rule.xi()[p], rule.eta()[p])))
                                        .sum())
                        .sum()
                / Arrays.stream(triangles).mapToDouble(mesh::measure).sum();
    }

    /** The principle of least complementary energy: no admissible stress has less than the exact one's. */
    @Property(tries = 15, seed = "5")
    void aKeptStressBoundsTheComplianceInOtherMaterials(@ForAll long seed) {
        Random random = new Random(seed);
        Manufactured exact = new Manufactured(random, 2, 3);
        Manufactured.Run run = run(exact, random);
        StressField kept = run.admissible();
        List<ConstitutiveLaw> laws = run.mesh.zones().stream()
                .<ConstitutiveLaw>map(zone -> PlaneHookeLaw.of(0.2 + random.nextDouble(), 0.3, false))
                .toList();
        MaterialField other = new MaterialField(run.mesh, laws, run.material.film());
        LinearSystem system = new LinearSystem(run.space, exact.problem, film -> new StiffnessMatrix(run.space, other));
        double[] solution = system.factorise().solve(system.rightSide());
        StressField best = StressField.of(
                new PlaneEquilibrium(run.mesh)
                        .prepare(system, other, system.factorise())
                        .equilibrate(List.of(
                                new Equilibration.LoadCase(system.loads().load(), solution)))
                        .get(0),
                other);
        assertThat(best.product(best, other))
                .isBetween(Vectors.dot(solution, system.rightSide()), kept.product(kept, other));
        // The difference is self-equilibrated, and so orthogonal to the stress of least energy.
        assertThat(kept.plus(-1, best).product(best, other)).isCloseTo(0, within(1e-9 * best.product(best, other)));
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1, 2", "2, 1", "2, 2"})
    @Tag("full")
    void theErrorOfASmoothSolutionFallsAtTheElementsOrder(int components, int order) {
        Manufactured exact = new Manufactured(new Random(4), components, 4);
        SimpleRegression fit = new SimpleRegression();
        for (double size : new double[] {0.16, 0.11, 0.08, 0.055}) {
            TriangleMesh mesh = Mesher.mesh(exact.figure, size);
            fit.addData(
                    -Math.log(mesh.cells()),
                    Math.log(Vectors.sum(exact.new Run(mesh, order).bound().errors())));
        }
        assertThat(fit.getSlope()).isCloseTo(order, within(0.12 * order));
    }
}
