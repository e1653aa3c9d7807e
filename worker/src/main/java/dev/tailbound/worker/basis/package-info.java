/** Polynomials and quadrature on the unit interval and on the triangle (0, 0), (1, 0), (0, 1). */
package dev.tailbound.worker.basis;
