package dev.tailbound.worker.bounds;

import java.util.List;

/**
 * What an {@link ErrorEstimator} found.
 *
 * @param bounds one for each goal
 * @param errors each cell's share of the squared error in the constitutive relation
 * @param energies each cell's share of the solution's squared energy norm
 */
public record ErrorBounds(List<OutputBound> bounds, double[] errors, double[] energies) {}
