/** Conforming meshes of simplices in two or three dimensions, and their refinement. */
package dev.tailbound.worker.mesh;
