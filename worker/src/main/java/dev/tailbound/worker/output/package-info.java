/** Reads a structure's outputs and fields from a finite element solution. */
package dev.tailbound.worker.output;
