/**
 * Sparse symmetric positive definite systems that are sums of small element matrices: a geometric nested dissection,
 * and a multifrontal Cholesky factorisation whose fronts are eliminated by a dense vector kernel.
 */
package dev.tailbound.common.sparse;
