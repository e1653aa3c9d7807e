/** The reference interval, triangle and tetrahedron: their parts, quadrature rules and orthonormal polynomials. */
package dev.tailbound.worker.simplex;
