package dev.tailbound.worker.structure;

import dev.tailbound.common.sparse.Factorisation;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.worker.bounds.ErrorBounds;
import dev.tailbound.worker.bounds.Goal;
import dev.tailbound.worker.fem.Medium;
import dev.tailbound.worker.fem.Space;
import dev.tailbound.worker.fem.Statics;
import java.util.ArrayList;
import java.util.List;

/** A structure solved on one space, with the factorisation that adjoint problems reuse. */
public record Solved(Body body, Statics statics, Factorisation factorisation, double[] solution, Gauges gauges) {
    static Solved on(Space space, StructureSpec spec, Values values) {
        Body body = Body.of(spec.physics(), values, space.mesh());
        Statics statics = statics(space, spec, values, body);
        Factorisation factorisation = statics.factorise();
        double[] solution = statics.complete(factorisation.solve(statics.rightSide()));
        return new Solved(body, statics, factorisation, solution, new Gauges(spec, values, body, space));
    }

    /** The linear system, not yet solved. */
    public static Statics statics(Space space, StructureSpec spec, Values values, Body body) {
        return new Statics(
                space, values.problem(spec, Body.kinematics(spec.physics())), film -> body.stiffness(space, film));
    }

    /** Bounds on each goal. The space must be the straight one of {@code mesh}. */
    ErrorBounds bound(Discretisation mesh, List<Goal> goals) {
        Medium medium = ((Continuum) body).medium(statics.loading().film());
        return ErrorBounds.of(
                statics,
                medium,
                factorisation,
                solution,
                mesh.edges(statics.loading().edgeDegree()),
                goals);
    }

    /** Why bounds on this solution are not strictly guaranteed. */
    List<String> caveats() {
        List<String> caveats = new ArrayList<>();
        if (statics.space().mesh().edgesWhere(mark -> mark.circle() != null).length > 0) {
            caveats.add(
                    "A curved edge is approximated by chords: the bounds are guaranteed for the meshed polygon only, and are widened by an estimate of the difference.");
        }
        if (!statics.loading().isExact()) {
            caveats.add(
                    "A load is not a polynomial of low degree, or a coefficient of convection varies along an edge: the bounds are widened by an estimate of its effect, and are not strictly guaranteed.");
        }
        if (!statics.supports().isExact()) {
            caveats.add(
                    "An imposed value is not a continuous polynomial of the elements' order: the bounds are widened by an estimate of its effect, and are not strictly guaranteed.");
        }
        return caveats;
    }
}
