package dev.tailbound.worker.bounds;

import dev.tailbound.common.surface.Vectors;
import dev.tailbound.worker.assembly.FiniteElementStress;
import dev.tailbound.worker.bounds.goal.QuantityOfInterest;
import dev.tailbound.worker.mesh.Mesh;
import dev.tailbound.worker.physics.ConstitutiveLaw;
import dev.tailbound.worker.physics.MaterialField;
import dev.tailbound.worker.simplex.AlfeldSplit;

/** Measures what the quadrature of an output's prestress and constant does to its bounds, against rules of one point more or fewer. */
final class QuadratureError {
    /** Each added Gauss point gains a factor of several, so the error is below twice the change. */
    private static final double SAFETY = 2;

    private QuadratureError() {}

    /** Adds each cell's share to {@code indicators}, and returns the rest. */
    static double measure(
            QuantityOfInterest goal,
            FiniteElementStress plain,
            MaterialField material,
            ConstitutiveRelationError primal,
            ConstitutiveRelationError adjoint,
            double[] indicators) {
        if (goal.check() == null) {
            return 0;
        }
        QuantityOfInterest second = goal.check().get();
        Mesh mesh = material.mesh();
        double[] changes = new double[mesh.cells()];
        double remainders = 0;
        double work = 0;
        double[] stress = new double
                [AlfeldSplit.of(mesh.simplex()).count(1) * material.law(0).size()];
        for (int cell = 0; cell < changes.length; cell++) {
            double[] own = goal.form().prestress(cell);
            double[] other = second.form().prestress(cell);
            if (own != null && other != null) {
                double[] change = other.clone();
                Vectors.addTo(change, -1, own);
                ConstitutiveLaw law = material.law(cell);
                double part = mesh.measure(cell) / mesh.simplex().vertices();
                plain.write(primal.field, cell, stress);
                changes[cell] = part * law.product(change, change, change.length);
                work += part * law.product(change, stress, stress.length);
                remainders += second.form().remainder(cell) - goal.form().remainder(cell);
            }
        }
        double error = Math.sqrt(Vectors.sum(primal.squares));
        double adjointSquare = Vectors.sum(adjoint.squares);
        double total = SAFETY
                * (Math.abs(work)
                        + error * Math.sqrt(Vectors.sum(changes))
                        + 0.5 * error * (Math.sqrt(adjointSquare + Math.abs(remainders)) - Math.sqrt(adjointSquare)));
        if (Vectors.sum(changes) > 0) {
            Vectors.addTo(indicators, total / Vectors.sum(changes), changes);
        }
        return SAFETY * Math.abs(second.constant() - goal.constant());
    }
}
