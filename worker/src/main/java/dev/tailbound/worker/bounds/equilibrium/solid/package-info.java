/** Admissible stresses on tetrahedra: balanced tractions by Ladevèze's construction, improved by conjugate gradients. */
package dev.tailbound.worker.bounds.equilibrium.solid;
