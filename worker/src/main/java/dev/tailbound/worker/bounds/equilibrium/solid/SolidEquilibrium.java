package dev.tailbound.worker.bounds.equilibrium.solid;

import dev.tailbound.common.sparse.Factorisation;
import dev.tailbound.worker.assembly.LinearSystem;
import dev.tailbound.worker.bounds.equilibrium.Equilibration;
import dev.tailbound.worker.linalg.Memory;
import dev.tailbound.worker.mesh.solid.TetrahedronMesh;
import dev.tailbound.worker.physics.MaterialField;

/** Prepares equilibrations on one mesh of tetrahedra. */
public record SolidEquilibrium(TetrahedronMesh mesh) implements Equilibration.Factory {
    @Override
    public Equilibration prepare(LinearSystem system, MaterialField material, Factorisation factorisation) {
        AlfeldElement element = AlfeldElement.of(system.space().kinematics());
        // Each cell keeps a matrix in single precision, its bubbles' factor, the modes of two faces, and its loads.
        long perCell = 8L * element.forces * element.forces + 4L * element.bubbles * element.bubbles;
        Memory.require(
                Double.BYTES * factorisation.entries() + perCell * mesh.cells(),
                "the bounds on " + mesh.cells() + " tetrahedra need");
        return new TractionEquilibration(mesh, system, material, factorisation, element);
    }
}
