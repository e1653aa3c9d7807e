package dev.tailbound.worker.fem;

import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.basis.Orthonormal;
import dev.tailbound.worker.mesh.Mesh;
import java.util.ArrayList;
import java.util.List;

/** The imposed values of a problem on a space, and the rigid motions that they leave free. */
public final class Supports {
    /**
     * One imposed component on one edge.
     *
     * @param shortfall the Legendre coefficients of the imposed value less the elements' interpolant of it
     * @param misfit the mean square of that difference, which is 0 if only round-off
     */
    public record Hold(int edge, int component, double[] shortfall, double misfit) {}

    private final List<Hold> holds = new ArrayList<>();
    private final boolean[] held;
    private final double[] imposed;
    private final RigidModes modes;

    /** Where edges that meet impose different values, their common vertex takes the mean. */
    public Supports(Space space, Problem problem, double[] film) {
        Mesh mesh = space.mesh();
        int components = space.components();
        held = new boolean[space.unknowns()];
        imposed = new double[space.unknowns()];
        byte[] count = new byte[space.unknowns()];
        List<Hold> targets = new ArrayList<>();
        double largest = 0;
        for (Problem.EdgeCondition condition : problem.conditions()) {
            if (condition instanceof Problem.Imposed value) {
                Projection projection = new Projection(Orthonormal.LINE, value.value(), Problem.MAX_EDGE_DEGREE);
                for (int edge : mesh.edgesNamed(value.edge())) {
                    for (int k = 0; k <= space.order(); k++) {
                        int node = space.edgeNode(edge, k);
                        int unknown = node * components + value.component();
                        held[unknown] = true;
                        count[unknown]++;
                        imposed[unknown] +=
                                (value.value().at(space.position(node)) - imposed[unknown]) / count[unknown];
                        largest = Math.max(largest, Math.abs(imposed[unknown]));
                    }
                    Projection.Fit fit = projection.fit(Projection.edge(space, edge, tangent -> 1));
                    targets.add(new Hold(edge, value.component(), fit.coefficients(), fit.misfit()));
                }
            }
        }
        for (Hold target : targets) {
            double[] shortfall = target.shortfall();
            Vectors.addTo(shortfall, -1, space.trace(imposed, target.edge(), target.component()));
            double misfit = target.misfit() + Vectors.dot(shortfall, shortfall);
            holds.add(new Hold(
                    target.edge(), target.component(), shortfall, misfit > 1e-26 * largest * largest ? misfit : 0));
        }
        modes = new RigidModes(space, problem.kinematics(), holds, film);
        for (int unknown : modes.pins(mesh::start, space::position, components, 1)) {
            held[unknown] = true;
        }
    }

    public List<Hold> holds() {
        return holds;
    }

    /** The imposed unknowns, and one more for each free rigid motion. */
    public boolean[] held() {
        return held;
    }

    /** The imposed values, and 0 elsewhere. */
    public double[] imposed() {
        return imposed;
    }

    public RigidModes modes() {
        return modes;
    }

    /** Whether the elements take the imposed values exactly. */
    public boolean isExact() {
        return holds.stream().allMatch(hold -> hold.misfit() == 0);
    }
}
