package dev.tailbound.worker.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.basis.Orthonormal;
import dev.tailbound.worker.basis.Quadrature;
import dev.tailbound.worker.basis.Thirds;
import dev.tailbound.worker.fem.Element;
import dev.tailbound.worker.fem.Law;
import dev.tailbound.worker.geometry.Point;
import dev.tailbound.worker.mesh.Bisection;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.mesh.Mesher;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are those of manufactured polynomial solutions. */
class ErrorBoundsTest {
    private static Manufactured.Run run(Manufactured exact, Random random) {
        Mesh mesh = Bisection.refine(Mesher.mesh(exact.figure, 0.4 + random.nextDouble()), t -> random.nextInt(4) == 0)
                .mesh();
        return exact.new Run(mesh, 1 + random.nextInt(2));
    }

    /** The admissible stress, as polynomials that reach beyond their thirds. */
    private static final class Admissible {
        private final Mesh mesh;
        private final int components;
        private final double[][] fields;

        Admissible(Manufactured.Run run) {
            mesh = run.space.mesh();
            components = run.space.components();
            Equilibrium equilibrium = new Equilibrium(run.statics, run.medium, run.edges);
            Equilibrium.Solved solved = equilibrium
                    .solve(List.of(new Equilibrium.Case(run.statics.loading().load(), run.field)))
                    .get(0);
            fields = new double[mesh.triangles()][equilibrium.fieldLength()];
            for (int t = 0; t < fields.length; t++) {
                equilibrium.stress(solved, t, fields[t]);
            }
        }

        /** On the third that holds a side. */
        double[] at(int side, Point point) {
            Point origin = mesh.point(mesh.corner(side));
            Point first = mesh.point(mesh.corner(Mesh.next(side))).minus(origin);
            Point second = centroid(side).minus(origin);
            Point offset = point.minus(origin).times(1 / first.cross(second));
            double[] basis = Orthonormal.TRIANGLE.at(Orthonormal.MAX_DEGREE, offset.cross(second), first.cross(offset));
            double[] stress = new double[components + 1];
            for (int k = 0; k < fields[side / 3].length; k++) {
                int coefficient = k / stress.length;
                stress[k % stress.length] +=
                        coefficient % 3 == side % 3 ? basis[coefficient / 3] * fields[side / 3][k] : 0;
            }
            return stress;
        }

        Point centroid(int side) {
            return mesh.inside(side / 3, 1.0 / 3, 1.0 / 3);
        }

        double traction(int side, Point point, Point normal, int i) {
            double[] stress = at(side, point);
            return stress[Law.slot(components, i, 0)] * normal.x() + stress[Law.slot(components, i, 1)] * normal.y();
        }

        /** By differences that are exact for quartics. */
        double divergence(int side, Point point, int i) {
            double step = 0.1 * Math.sqrt(mesh.area(side / 3));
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
        Mesh mesh = run.space.mesh();
        Admissible admissible = new Admissible(run);
        double worst = 0;
        for (int side = 0; side < 3 * mesh.triangles(); side++) {
            int edge = mesh.edge(side);
            int i = random.nextInt(exact.solution.length);
            Point onEdge = mesh.along(edge, random.nextDouble());
            Point normal = mesh.along(edge, 0).minus(mesh.along(edge, 1)).left().unit();
            Point within = onEdge.towards(admissible.centroid(side), random.nextDouble());
            double imbalance = admissible.divergence(side, within, i)
                    + exact.problem.sources().get(i).value().at(within);
            worst = Math.max(worst, Math.abs(imbalance) * mesh.length(edge));

            Point spoke = admissible.centroid(side).minus(mesh.point(mesh.corner(side)));
            Point onSpoke = admissible.centroid(side).minus(spoke.times(random.nextDouble()));
            worst = Math.max(
                    worst,
                    Math.abs(admissible.traction(side, onSpoke, spoke.left().unit(), i)
                            - admissible.traction(
                                    Mesh.previous(side), onSpoke, spoke.left().unit(), i)));

            double traction = admissible.traction(side, onEdge, normal, i);
            if (mesh.secondSide(edge) != Mesh.NONE) {
                worst = Math.max(
                        worst, Math.abs(traction - admissible.traction(mesh.secondSide(edge), onEdge, normal, i)));
            } else if (run.medium.film()[edge] == 0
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
        Element element = new Element(run.space);
        Quadrature rule = Quadrature.triangle(5);
        double[] strain = new double[3];
        double[] plain = new double[3];
        double errors = 0;
        for (int side = 0; side < 3 * run.space.mesh().triangles(); side++) {
            for (int p = 0; p < rule.size(); p++) {
                element.at(
                                side / 3,
                                Thirds.xi(side % 3, rule.xi()[p], rule.eta()[p]),
                                Thirds.eta(side % 3, rule.xi()[p], rule.eta()[p]))
                        .strain(run.field, strain);
                exact.law.stress(strain, plain);
                for (double[] stress : List.of(plain, admissible.at(side, element.position()))) {
                    Arrays.setAll(stress, s -> stress[s] - exact.stress[s].at(element.position()));
                    errors += rule.weight()[p] * element.area() / 3 * exact.law.product(stress, stress, 3);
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
        Mesh mesh = run.space.mesh();
        int[] patch = mesh.trianglesIn("patch");
        int[] edges = mesh.edgesNamed("s2");
        int i = random.nextInt(exact.solution.length);
        int s = random.nextInt(exact.stress.length);
        List<Bound> bounds = run.bound(
                        Goal.regionMean(run.space, patch, i),
                        Goal.meanStress(run.space, run.medium, patch, s),
                        Goal.edgeMean(run.space, edges, i))
                .bounds();
        Quadrature line = Quadrature.line(3);
        double alongEdge = Arrays.stream(edges)
                        .mapToDouble(e -> mesh.length(e)
                                * IntStream.range(0, 3)
                                        .mapToDouble(p ->
                                                line.weight()[p] * exact.solution[i].at(mesh.along(e, line.xi()[p])))
                                        .sum())
                        .sum()
                / Arrays.stream(edges).mapToDouble(mesh::length).sum();
        double[] means = {mean(exact.solution[i], mesh, patch), mean(exact.stress[s], mesh, patch), alongEdge};
        for (int k = 0; k < 3; k++) {
            assertThat(means[k])
                    .isBetween(
                            bounds.get(k).interval().lower(),
                            bounds.get(k).interval().upper());
        }
    }

    private static double mean(Polynomial field, Mesh mesh, int[] triangles) {
        Quadrature rule = Quadrature.triangle(4);
        return Arrays.stream(triangles)
                        .mapToDouble(t -> mesh.area(t)
                                * IntStream.range(0, rule.size())
                                        .mapToDouble(p -> rule.weight()[p]
                                                * field.at(mesh.inside(t, rule.xi()[p], rule.eta()[p])))
                                        .sum())
                        .sum()
                / Arrays.stream(triangles).mapToDouble(mesh::area).sum();
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1, 2", "2, 1", "2, 2"})
    void theErrorOfASmoothSolutionFallsAtTheElementsOrder(int components, int order) {
        Manufactured exact = new Manufactured(new Random(4), components, 4);
        SimpleRegression fit = new SimpleRegression();
        for (double size : new double[] {0.16, 0.11, 0.08, 0.055}) {
            Mesh mesh = Mesher.mesh(exact.figure, size);
            fit.addData(
                    -Math.log(mesh.triangles()),
                    Math.log(Vectors.sum(exact.new Run(mesh, order).bound().errors())));
        }
        assertThat(fit.getSlope()).isCloseTo(order, within(0.12 * order));
    }
}
