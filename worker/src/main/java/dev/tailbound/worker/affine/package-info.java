/** A structure of fixed geometry as sums of terms, each of which is fixed but for one factor. */
package dev.tailbound.worker.affine;
