/** Kriging: Gaussian process regression, fitted by maximum likelihood. */
package dev.tailbound.common.surrogate.kriging;
