/** Outputs as linear forms, which are the loads of adjoint problems. */
package dev.tailbound.worker.bounds.goal;
