package dev.tailbound.worker.bounds.equilibrium.plane;

import dev.tailbound.common.sparse.Factorisation;
import dev.tailbound.worker.assembly.LinearSystem;
import dev.tailbound.worker.bounds.equilibrium.Equilibration;
import dev.tailbound.worker.mesh.plane.TriangleMesh;
import dev.tailbound.worker.physics.MaterialField;
import org.jspecify.annotations.Nullable;

/** Prepares hybrid equilibrium systems on one mesh of triangles, which share the ordering of their multipliers. */
public final class PlaneEquilibrium implements Equilibration.Factory {
    private final TriangleMesh mesh;
    private @Nullable MultiplierSpace edges;

    public PlaneEquilibrium(TriangleMesh mesh) {
        this.mesh = mesh;
    }

    @Override
    public Equilibration prepare(LinearSystem system, MaterialField material, Factorisation factorisation) {
        return new HybridEquilibrium(
                mesh,
                system,
                material,
                edges(system.space().components(), system.loads().facetDegree()));
    }

    private synchronized MultiplierSpace edges(int components, int degree) {
        if (edges == null || edges.degree() != degree) {
            edges = MultiplierSpace.of(mesh, components, degree);
        }
        return edges;
    }
}
