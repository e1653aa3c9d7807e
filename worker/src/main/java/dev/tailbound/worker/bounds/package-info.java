/**
 * Guaranteed bounds on linear outputs. A stress field in exact equilibrium is found with hybrid macro-elements, and its
 * distance from the finite element stress, in the problem and in each output's adjoint problem, bounds the error.
 */
package dev.tailbound.worker.bounds;
