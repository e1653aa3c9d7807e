/**
 * Plane elasticity by quadratic boundary elements, with exact derivatives by implicit differentiation (Morse, Sharif
 * Khodaei and Aliabadi, 2019). Vectors are complex numbers, and everything but the integrals is computed on jets.
 */
package dev.tailbound.worker.bem;
