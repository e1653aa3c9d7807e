/** The two-sided reduced basis: displacements and admissible stresses, built from full solves on one mesh. */
package dev.tailbound.worker.twosided;
