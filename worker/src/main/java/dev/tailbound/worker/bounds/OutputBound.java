package dev.tailbound.worker.bounds;

import dev.tailbound.common.interval.Interval;
import java.util.Set;

/**
 * The enclosure of one output.
 *
 * @param indicators each cell's share of the half-width; the rest, such as round-off, is not reduced by refinement
 * @param scale the product of the primal and adjoint energy norms
 * @param caveats why it is not strict; empty if it is
 *
 */
public record OutputBound(Interval interval, double[] indicators, double scale, Set<Caveat> caveats) {}
