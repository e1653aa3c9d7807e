package dev.tailbound.worker.bounds.equilibrium;

/**
 * A stress field that balances a load exactly. It does so whatever the materials are. This view is computed on demand
 * from the workspace of its {@link Equilibration}, and is not thread-safe; {@link StressField#of} makes a copy to keep.
 */
public interface AdmissibleStress {
    /** The length of the fields that {@link #write} writes. */
    int fieldLength();

    /** Writes the stress of a cell as a field on its {@link dev.tailbound.worker.simplex.AlfeldSplit}. */
    void write(int cell, double[] field);

    /** On a facet that convects, the orthonormal coefficients of the temperature that gives the admissible flux. */
    double[] filmTemperature(int facet);

    /** The energy norm of the stress that would remove the residual which round-off has left in its equilibrium. */
    double residualNorm();

    /** The moments of a support's traction against a facet's orthonormal polynomials. */
    double[] reaction(int facet, int component);
}
