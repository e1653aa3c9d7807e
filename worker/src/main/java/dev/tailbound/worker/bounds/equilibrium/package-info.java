/** Statically admissible stresses: fields that balance a load exactly. */
package dev.tailbound.worker.bounds.equilibrium;
