/** Goal-oriented adaptive refinement: solve, bound, and refine until a target is met. */
package dev.tailbound.worker.adapt;
