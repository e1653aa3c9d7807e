package dev.tailbound.worker.bounds.equilibrium;

import dev.tailbound.common.sparse.Factorisation;
import dev.tailbound.worker.assembly.LinearForm;
import dev.tailbound.worker.assembly.LinearSystem;
import dev.tailbound.worker.physics.MaterialField;
import java.util.List;

/** Finds admissible stresses for loads on one mesh, with one set of supports and materials. Not thread-safe. */
public interface Equilibration {
    /** A load, and its finite element solution. */
    record LoadCase(LinearForm load, double[] solution) {}

    /** Prepares equilibrations on one mesh, and keeps what they have in common. Thread-safe. */
    interface Factory {
        /** The system's space is not curved, and the factorisation is that of its matrix. */
        Equilibration prepare(LinearSystem system, MaterialField material, Factorisation factorisation);
    }

    /** For each load, an admissible stress that is close in energy to the stress of its solution. */
    List<AdmissibleStress> equilibrate(List<LoadCase> cases);
}
