/** Bounds from the two-sided reduced basis at any point, and passes that settle a population by them. */
package dev.tailbound.worker.cascade;
