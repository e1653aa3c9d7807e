package dev.tailbound.worker.cascade;

import dev.tailbound.common.interval.Interval;

/**
 * The reduced bounds on one output.
 *
 * @param scale the product of the energy norms of the loads and of the output
 */
public record Enclosure(Interval interval, double scale) {}
