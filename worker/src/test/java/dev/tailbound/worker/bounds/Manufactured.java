package dev.tailbound.worker.bounds;

import dev.tailbound.common.sparse.Factorisation;
import dev.tailbound.worker.assembly.LinearSystem;
import dev.tailbound.worker.assembly.StiffnessMatrix;
import dev.tailbound.worker.bounds.equilibrium.Equilibration;
import dev.tailbound.worker.bounds.equilibrium.StressField;
import dev.tailbound.worker.bounds.equilibrium.plane.PlaneEquilibrium;
import dev.tailbound.worker.bounds.goal.QuantityOfInterest;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.geometry.Figure;
import dev.tailbound.worker.geometry.Loop;
import dev.tailbound.worker.geometry.Point;
import dev.tailbound.worker.mesh.plane.Figures;
import dev.tailbound.worker.mesh.plane.TriangleMesh;
import dev.tailbound.worker.physics.BoundaryValueProblem;
import dev.tailbound.worker.physics.ConstitutiveLaw;
import dev.tailbound.worker.physics.FourierLaw;
import dev.tailbound.worker.physics.Kinematics;
import dev.tailbound.worker.physics.MaterialField;
import dev.tailbound.worker.physics.PlaneHookeLaw;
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
    final ConstitutiveLaw law;
    final Polynomial[] solution;
    final Polynomial[] stress;
    final BoundaryValueProblem problem;
    final Figure figure;

    Manufactured(Random random, int components, int degree) {
        Loop star = Figures.star(random);
        figure = new Figure(
                star,
                List.of(),
                List.of(Figures.region("patch", Figures.rectangle(-0.3, -0.2, 0.1 + random.nextDouble(), 0.3))),
                List.of());
        law = components == 1
                ? FourierLaw.of(Kinematics.PLANE_HEAT, 0.5 + random.nextDouble())
                : PlaneHookeLaw.of(0.5 + random.nextDouble(), 0.45 * random.nextDouble(), random.nextBoolean());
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
        List<BoundaryValueProblem.Source> sources = new ArrayList<>();
        List<BoundaryValueProblem.BoundaryCondition> conditions = new ArrayList<>();
        for (int i = 0; i < components; i++) {
            sources.add(new BoundaryValueProblem.Source(
                    i, stress(i, 0).slope(0).combine(-1, -1, stress(i, 1).slope(1))));
            conditions.add(
                    new BoundaryValueProblem.Dirichlet(star.sides().get(0).edge(), i, constant(0)));
            for (Loop.Side side : star.sides().subList(1, star.sides().size())) {
                Point inward = side.curve().tangent().left();
                Polynomial traction = stress(i, 0).combine(-inward.x(), -inward.y(), stress(i, 1));
                conditions.add(
                        components == 1 && conditions.size() == 2
                                ? new BoundaryValueProblem.Robin(
                                        side.edge(), constant(2), traction.combine(0.5, 1, solution[0]))
                                : new BoundaryValueProblem.Neumann(side.edge(), i, traction));
            }
        }
        problem = new BoundaryValueProblem(law.kinematics(), sources, conditions, null, Figures.HERE);
    }

    private static Polynomial constant(double value) {
        return new Polynomial(new double[][] {{value}}, 0);
    }

    Polynomial stress(int component, int axis) {
        return stress[law.kinematics().slot(component, axis)];
    }

    /** The finite element solution on one mesh. */
    final class Run {
        final FunctionSpace space;
        final LinearSystem system;
        final MaterialField material;
        final Factorisation factorisation;
        final double[] field;
        final TriangleMesh mesh;
        final Equilibration equilibration;

        Run(TriangleMesh mesh, int order) {
            this.mesh = mesh;
            space = new FunctionSpace(mesh, order, law.kinematics());
            List<ConstitutiveLaw> laws = Collections.nCopies(mesh.zones().size(), law);
            system = new LinearSystem(
                    space, problem, film -> new StiffnessMatrix(space, new MaterialField(mesh, laws, film)));
            material = new MaterialField(mesh, laws, system.loads().film());
            factorisation = system.factorise();
            field = system.complete(factorisation.solve(system.rightSide()));
            equilibration = new PlaneEquilibrium(mesh).prepare(system, material, factorisation);
        }

        StressField admissible() {
            return StressField.of(
                    equilibration
                            .equilibrate(List.of(
                                    new Equilibration.LoadCase(system.loads().load(), field)))
                            .get(0),
                    material);
        }

        ErrorBounds bound(QuantityOfInterest... goals) {
            return new ErrorEstimator(system, material, factorisation, field, equilibration).bound(List.of(goals));
        }
    }
}
