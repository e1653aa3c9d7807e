/** Distributions with accurate tails, and the map between physical variables and independent standard normal ones. */
package dev.tailbound.common.probability;
