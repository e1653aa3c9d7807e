/** Admissible stresses on triangles, by hybrid equilibrium macro-elements. docs/bounds.md derives them. */
package dev.tailbound.worker.bounds.equilibrium.plane;
