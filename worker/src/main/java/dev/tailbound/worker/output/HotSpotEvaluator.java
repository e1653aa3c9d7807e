package dev.tailbound.worker.output;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.model.FieldMesh;
import dev.tailbound.common.structure.Output;
import dev.tailbound.worker.assembly.FiniteElementStress;
import dev.tailbound.worker.assembly.LinearSystem;
import dev.tailbound.worker.bounds.goal.AveragingRegion;
import dev.tailbound.worker.bounds.goal.HotSpot;
import dev.tailbound.worker.bounds.goal.MeanStress;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.geometry.Vector3;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.physics.MaterialField;
import dev.tailbound.worker.physics.StressTensor;
import dev.tailbound.worker.problem.Realisation;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** One output that is taken around a point or along an edge or face, on one mesh. Not thread-safe. */
final class HotSpotEvaluator {
    private final List<Vector3> centres;
    private final double radius;
    private final HotSpot goal;
    private final FiniteElementStress plain;

    HotSpotEvaluator(
            Output output, Realisation values, LinearSystem system, MaterialField material, Supplier<Mesh> coarsest) {
        FunctionSpace space = system.space();
        centres = HotSpotCentres.of(output, values, coarsest);
        radius = HotSpotCentres.radius(output, values);
        List<AveragingRegion> regions = AveragingRegion.balls(
                space.mesh(), centres, radius, system.problem().stressDegree(space.order()));
        for (int k = 0; k < regions.size(); k++) {
            if (!(regions.get(k).measure()
                    > 1e-9 * StrictMath.pow(radius, space.mesh().dimension()))) {
                throw new InvalidInputException(
                        output.where(),
                        "output '" + output.name() + "' is taken within " + radius + " of "
                                + centres.get(k).describe(space.mesh().dimension())
                                + ", where there is no part of the body");
            }
        }
        goal = new HotSpot(
                output.field(),
                regions.stream()
                        .map(region ->
                                new MeanStress(space, material, system.loads().heating(), region))
                        .toList());
        plain = new FiniteElementStress(space, material);
    }

    HotSpot goal() {
        return goal;
    }

    /** The plain value at each centre. */
    double[] values(double[] solution) {
        IntFunction<double[]> stresses = plain.of(solution);
        return goal.means().stream()
                .map(mean -> mean.tensor(stresses))
                .mapToDouble(tensor -> StressTensor.value(goal.field(), tensor))
                .toArray();
    }

    /** The region with the largest plain value. */
    FieldMesh.Spot worst(String name, double[] solution) {
        double[] values = values(solution);
        Vector3 centre = centres.get(IntStream.range(0, values.length)
                .boxed()
                .max(Comparator.comparingDouble(k -> values[k]))
                .orElseThrow());
        return new FieldMesh.Spot(name, centre.x(), centre.y(), centre.z(), radius);
    }
}
