package dev.tailbound.worker.bounds;

import dev.tailbound.common.interval.Interval;

/**
 * The enclosure of one output.
 *
 * @param indicators each cell's share of the half-width; the rest is the allowance for round-off
 * @param scale the product of the primal and adjoint energy norms
 */
public record OutputBound(Interval interval, double[] indicators, double scale) {}
