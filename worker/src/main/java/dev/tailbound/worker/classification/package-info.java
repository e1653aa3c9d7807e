/** The classification of a Monte Carlo population, in blocks whose sums merge exactly. */
package dev.tailbound.worker.classification;
