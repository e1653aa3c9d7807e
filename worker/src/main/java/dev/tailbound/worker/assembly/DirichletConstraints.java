package dev.tailbound.worker.assembly;

import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.element.FunctionSpace;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.physics.BoundaryValueProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** The imposed values of a problem on a space, and the rigid motions that they leave free. */
public final class DirichletConstraints {
    /**
     * One imposed component on one facet.
     *
     * @param shortfall the orthonormal coefficients of the imposed value less the elements' interpolant of it
     * @param misfit the mean square of that difference, which is 0 if only round-off
     * @param unresolved bounds the mean magnitude of the part of the value that the integration did not see
     */
    public record Hold(int facet, int component, double[] shortfall, double misfit, double unresolved) {}

    private final List<Hold> holds = new ArrayList<>();
    private final boolean[] held;
    private final double[] imposed;
    private final RigidBodyModes modes;

    /** Where facets that meet impose different values, their common nodes take the mean. */
    public DirichletConstraints(FunctionSpace space, BoundaryValueProblem problem, double[] film) {
        Mesh mesh = space.mesh();
        int components = space.components();
        held = new boolean[space.unknowns()];
        imposed = new double[space.unknowns()];
        byte[] count = new byte[space.unknowns()];
        List<Hold> targets = new ArrayList<>();
        double largest = 0;
        for (BoundaryValueProblem.BoundaryCondition condition : problem.conditions()) {
            if (condition instanceof BoundaryValueProblem.Dirichlet value) {
                int[] facets = mesh.facetsNamed(value.boundary());
                Iterator<PolynomialProjection.Fit> fits = PolynomialProjection.onFacets(
                                space, facets, value.value(), BoundaryValueProblem.MAX_FACET_DEGREE, normal -> 1)
                        .iterator();
                for (int facet : facets) {
                    for (int k = 0; k < space.facetElement().nodes(); k++) {
                        int node = space.facetNode(facet, k);
                        int unknown = node * components + value.component();
                        held[unknown] = true;
                        count[unknown]++;
                        imposed[unknown] +=
                                (value.value().at(space.position(node)) - imposed[unknown]) / count[unknown];
                        largest = Math.max(largest, Math.abs(imposed[unknown]));
                    }
                    PolynomialProjection.Fit fit = fits.next();
                    targets.add(new Hold(facet, value.component(), fit.coefficients(), fit.misfit(), fit.unresolved()));
                }
            }
        }
        for (Hold target : targets) {
            double[] shortfall = target.shortfall();
            Vectors.addTo(shortfall, -1, space.trace(imposed, target.facet(), target.component()));
            double misfit = target.misfit() + Vectors.dot(shortfall, shortfall);
            holds.add(new Hold(
                    target.facet(),
                    target.component(),
                    shortfall,
                    misfit > 1e-26 * largest * largest ? misfit : 0,
                    target.unresolved()));
        }
        modes = new RigidBodyModes(space, holds, film);
        int[] candidates = Arrays.stream(modes.outline())
                .flatMap(facet -> IntStream.range(0, mesh.dimension() - 1).map(k -> mesh.facetVertex(facet, k)))
                .toArray();
        for (int unknown : modes.pins(candidates, space::position, components, 1)) {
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

    public RigidBodyModes modes() {
        return modes;
    }

    /** Whether the elements take the imposed values exactly. */
    public boolean isExact() {
        return holds.stream().allMatch(hold -> hold.misfit() + hold.unresolved() == 0);
    }
}
