package dev.tailbound.worker.bem;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.model.DifferentiableModel;
import dev.tailbound.common.model.Exportable;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.FieldMesh;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.structure.Field;
import dev.tailbound.common.structure.Geometry;
import dev.tailbound.common.structure.Output;
import dev.tailbound.common.structure.Physics;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.worker.analysis.Stopwatch;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.geometry.Figure;
import dev.tailbound.worker.geometry.Point;
import dev.tailbound.worker.mesh.plane.Mesher;
import dev.tailbound.worker.output.FieldSampler;
import dev.tailbound.worker.physics.Kinematics;
import dev.tailbound.worker.problem.Continuum;
import dev.tailbound.worker.problem.Realisation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** An elastic body of one material, solved by boundary elements. */
public final class BoundaryElementModel implements DifferentiableModel, Exportable {
    private static final String ROUGH =
            "Boundary elements take a load or an imposed value at their nodes alone, and one is not a polynomial: if"
                    + " it has a step, put a vertex there.";

    /** The triangles on which the inside is shown. */
    private static final int SHOWN = 800;

    private final StructureSpec spec;
    private final Geometry.Drawn drawn;
    private final Physics.Elasticity physics;
    private final Map<Fidelity, ElementDistribution> layouts = new ConcurrentHashMap<>();

    public BoundaryElementModel(StructureSpec spec) {
        this.spec = spec;
        drawn = (Geometry.Drawn) spec.geometry();
        physics = (Physics.Elasticity) spec.physics();
    }

    /** The body at one point, with derivatives of one order, ready to be solved. */
    private final class Posed {
        final Figure figure;
        final Jet[] variables;
        final BoundaryMesh boundary;
        final ElasticConstants material;

        Posed(double[] point, Fidelity fidelity, int order) {
            Realisation values = new Realisation(point);
            figure = values.of(drawn);
            Continuum.elastic(physics.materials().get(0), Kinematics.PLANE_ELASTICITY, physics.planeStrain(), values);
            variables = jets(point, order);
            boundary = new BoundaryMesh(
                    BoundaryCurve.loops(drawn, variables),
                    layouts.computeIfAbsent(fidelity, BoundaryElementModel.this::layout),
                    drawn.outline().where());
            material = ElasticConstants.of(physics, variables);
        }

        Collocation equations() {
            BoundaryUnknowns unknowns = new BoundaryUnknowns(boundary, spec.boundary(), variables, material.shear());
            FreeMotions motions = new FreeMotions(boundary, unknowns.held);
            motions.requireBalanced(unknowns, spec.loads());
            return new Collocation(boundary, unknowns, motions, material.kappa());
        }

        PointLocator locator(Jet[] data) {
            return new PointLocator(new BoundarySolution(boundary, material, data), figure);
        }
    }

    private static Jet[] jets(double[] point, int order) {
        return Jet.variables(point, order == 0 ? 0 : point.length, order == 2);
    }

    private ElementDistribution layout(Fidelity fidelity) {
        if (!(fidelity instanceof Fidelity.Elements elements)) {
            throw new InvalidInputException(
                    spec.loads(), "boundary elements have no mesh size or tolerance: set 'mesh.elements'");
        }
        double[] reference =
                elements.reference().stream().mapToDouble(value -> value).toArray();
        new Realisation(reference).of(drawn);
        return ElementDistribution.of(
                BoundaryCurve.loops(drawn, jets(reference, 0)),
                elements.count(),
                drawn.outline().where());
    }

    @Override
    public Solution solve(double[] variables, Fidelity fidelity, boolean bounded) {
        return solve(variables, fidelity, 0);
    }

    @Override
    public Solution differentiate(double[] variables, Fidelity fidelity, boolean secondOrder) {
        return solve(variables, fidelity, secondOrder ? 2 : 1);
    }

    @Override
    public void validate(double[] variables) {
        for (Fidelity fidelity : spec.fidelities()) {
            Posed posed = new Posed(variables, fidelity, 0);
            posed.equations();
            Jet[] still = new Jet[4 * posed.boundary.nodes.length];
            Arrays.fill(still, posed.material.kappa().constant(0));
            spec.outputs()
                    .forEach(
                            new BoundaryElementOutputs(posed.locator(still), posed.locator(still), posed.variables)
                                    ::read);
        }
    }

    private Solution solve(double[] variables, Fidelity fidelity, int order) {
        Stopwatch watch = new Stopwatch();
        Posed posed = watch.time(Stopwatch.Stage.MESH, () -> new Posed(variables, fidelity, order));
        Jet[] data = watch.time(Stopwatch.Stage.SOLVE, () -> posed.equations().solve());
        PointLocator locator = posed.locator(data);
        PointLocator plain = order == 0
                        || spec.outputs().stream().noneMatch(output -> output.place() instanceof Output.Maximum)
                ? locator
                : new Posed(variables, fidelity, 0)
                        .locator(
                                jets(Arrays.stream(data).mapToDouble(Jet::value).toArray(), 0));
        BoundaryElementOutputs readings = new BoundaryElementOutputs(locator, plain, posed.variables);
        List<Quantity> outputs = watch.time(
                Stopwatch.Stage.SOLVE,
                () -> spec.outputs().stream()
                        .map(readings::read)
                        .map(jet -> new Quantity(jet.value(), null, order == 0 ? null : jet))
                        .toList());
        if (outputs.stream().anyMatch(output -> !Double.isFinite(output.raw()))) {
            throw new RunFailedException("the boundary element solve overflows");
        }
        if (spec.boundary().stream()
                .anyMatch(condition -> condition
                        .value()
                        .degree(variables.length, variables.length + 1)
                        .isEmpty())) {
            readings.caveats.add(ROUGH);
        }
        return new Solution(
                outputs,
                posed.boundary.size(),
                4 * posed.boundary.size(),
                watch.seconds(),
                List.copyOf(readings.caveats));
    }

    @Override
    public FieldMesh export(double[] variables, Fidelity fidelity) {
        Posed posed = new Posed(variables, fidelity, 0);
        PointLocator locator = posed.locator(posed.equations().solve());
        FunctionSpace space = new FunctionSpace(Mesher.withAbout(SHOWN, posed.figure), 1, Kinematics.PLANE_ELASTICITY);
        Map<Point, List<BoundarySolution.State>> states = new HashMap<>();
        return FieldSampler.sample(
                space,
                List.of(Field.UX, Field.UY),
                List.of(Field.VON_MISES, Field.STRESS_XX, Field.STRESS_YY, Field.STRESS_XY),
                field -> element -> PointLocator.mean(
                                field,
                                states.computeIfAbsent(
                                        element.position().xy(),
                                        point -> locator.states(ComplexJet.fixed(point, posed.material.kappa()))))
                        .value(),
                Map.of());
    }
}
