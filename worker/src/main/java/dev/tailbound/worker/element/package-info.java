/** Lagrange finite elements on simplices: shape functions, their values in a cell, and the spaces that they span. */
package dev.tailbound.worker.element;
