/** The linear system of a boundary value problem on a space: stiffness, loads, supports and rigid-body modes. */
package dev.tailbound.worker.assembly;
