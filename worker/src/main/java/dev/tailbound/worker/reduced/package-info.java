/** Solves on a basis of earlier solutions, with the residual as the measure of error (Menz et al., 2019). */
package dev.tailbound.worker.reduced;
