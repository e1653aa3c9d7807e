package dev.tailbound.worker.bounds;

import dev.tailbound.common.sparse.Factorisation;
import dev.tailbound.worker.fem.Kinematics;
import dev.tailbound.worker.fem.Law;
import dev.tailbound.worker.fem.Medium;
import dev.tailbound.worker.fem.Problem;
import dev.tailbound.worker.fem.Space;
import dev.tailbound.worker.fem.Statics;
import dev.tailbound.worker.fem.Stiffness;
import dev.tailbound.worker.geometry.Figure;
import dev.tailbound.worker.geometry.Loop;
import dev.tailbound.worker.geometry.Point;
import dev.tailbound.worker.mesh.Figures;
import dev.tailbound.worker.mesh.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * A random polynomial solution on a random star, held on one side and loaded to match on the others. A conducting body
 * convects on one of them.
 */
final class Manufactured {
    final Law law;
    final Polynomial[] solution;
    final Polynomial[] stress;
    final Problem problem;
    final Figure figure;

    Manufactured(Random random, int components, int degree) {
        Loop star = Figures.star(random);
        figure = new Figure(
                star,
                List.of(),
                List.of(Figures.region("patch", Figures.rectangle(-0.3, -0.2, 0.1 + random.nextDouble(), 0.3))),
                List.of());
        law = components == 1
                ? Law.conductor(0.5 + random.nextDouble())
                : Law.elastic(0.5 + random.nextDouble(), 0.45 * random.nextDouble(), random.nextBoolean());
        solution = new Polynomial[components];
        Arrays.setAll(
                solution,
                i -> Polynomial.random(degree - 1, random)
                        .vanishingOn(star.sides().get(0).curve()));
        double[] h = law.stiffness();
        Polynomial xx = solution[0].slope(0);
        Polynomial yy = solution[components - 1].slope(1);
        stress = components == 1
                ? new Polynomial[] {xx.combine(h[0], 0, yy), xx.combine(0, h[0], yy)}
                : new Polynomial[] {
                    xx.combine(h[0], h[1], yy),
                    xx.combine(h[1], h[0], yy),
                    solution[0].slope(1).combine(h[8], h[8], solution[1].slope(0))
                };
        List<Problem.Source> sources = new ArrayList<>();
        List<Problem.EdgeCondition> conditions = new ArrayList<>();
        for (int i = 0; i < components; i++) {
            sources.add(new Problem.Source(
                    i, stress(i, 0).slope(0).combine(-1, -1, stress(i, 1).slope(1))));
            conditions.add(new Problem.Imposed(star.sides().get(0).edge(), i, constant(0)));
            for (Loop.Side side : star.sides().subList(1, star.sides().size())) {
                Point inward = side.curve().tangent().left();
                Polynomial traction = stress(i, 0).combine(-inward.x(), -inward.y(), stress(i, 1));
                conditions.add(
                        components == 1 && conditions.size() == 2
                                ? new Problem.Convection(
                                        side.edge(), constant(2), traction.combine(0.5, 1, solution[0]))
                                : new Problem.Traction(side.edge(), i, traction));
            }
        }
        problem =
                new Problem(components == 1 ? Kinematics.SCALAR : Kinematics.PLANE, sources, conditions, Figures.HERE);
    }

    private static Polynomial constant(double value) {
        return new Polynomial(new double[][] {{value}}, 0);
    }

    Polynomial stress(int component, int axis) {
        return stress[Law.slot(solution.length, component, axis)];
    }

    /** The finite element solution on one mesh. */
    final class Run {
        final Space space;
        final Statics statics;
        final Medium medium;
        final Factorisation factorisation;
        final double[] field;
        final EdgeSpace edges;

        Run(Mesh mesh, int order) {
            space = new Space(mesh, order, solution.length);
            List<Law> laws = Collections.nCopies(mesh.zones().size(), law);
            statics = new Statics(space, problem, film -> new Stiffness(space, new Medium(mesh, laws, film)));
            medium = new Medium(mesh, laws, statics.loading().film());
            factorisation = statics.factorise();
            field = statics.complete(factorisation.solve(statics.rightSide()));
            edges = EdgeSpace.of(mesh, solution.length, statics.loading().edgeDegree());
        }

        ErrorBounds bound(Goal... goals) {
            return ErrorBounds.of(statics, medium, factorisation, field, edges, List.of(goals));
        }
    }
}
