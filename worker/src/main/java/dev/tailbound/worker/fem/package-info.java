/**
 * Linear and quadratic finite elements for plane problems. Conduction is treated as elasticity with one component: its
 * "stress" is k ∇T, its "traction" the inflow of heat, and convection a spring on the edge.
 */
package dev.tailbound.worker.fem;
