package dev.tailbound.worker.structure;

import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.worker.bounds.EdgeSpace;
import dev.tailbound.worker.fem.Kinematics;
import dev.tailbound.worker.fem.Space;
import dev.tailbound.worker.mesh.Mesh;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A mesh with its spaces, each made when first needed. Thread-safe. */
public final class Discretisation {
    private final Space straight;
    private final Space bent;
    private @Nullable EdgeSpace edges;
    private @Nullable Singularities singularities;

    Discretisation(Mesh mesh, int order, Kinematics kinematics) {
        straight = new Space(mesh, order, kinematics.components());
        bent = straight.bend();
    }

    public Mesh mesh() {
        return straight.mesh();
    }

    /** The space on which bounds hold. */
    Space straight() {
        return straight;
    }

    /** The space of the plain outputs, which follows curved edges. It is the straight one if it cannot or need not. */
    public Space bent() {
        return bent;
    }

    /** What the user should know of any solve on this mesh. */
    public List<String> caveats(StructureSpec spec, Values values) {
        return spec.outputs().stream()
                        .filter(Singularities::canAffect)
                        .anyMatch(output -> singularities().affect(output, values))
                ? List.of(Singularities.CAVEAT)
                : List.of();
    }

    synchronized Singularities singularities() {
        if (singularities == null) {
            singularities = new Singularities(mesh());
        }
        return singularities;
    }

    synchronized EdgeSpace edges(int degree) {
        if (edges == null || edges.degree() != degree) {
            edges = EdgeSpace.of(mesh(), straight.components(), degree);
        }
        return edges;
    }
}
