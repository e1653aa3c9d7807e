package dev.tailbound.common.study.method;

import dev.tailbound.common.fault.Location;

/**
 * The user's word that the limit state is monotone in every random variable.
 *
 * @param signs for each variable, 1 if the limit state increases with it, -1 if it decreases, and 0 if it is fixed
 */
public record Monotonicity(int[] signs, Location where) {}
