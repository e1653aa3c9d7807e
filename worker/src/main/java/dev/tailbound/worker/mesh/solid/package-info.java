/** Meshes of tetrahedra: extruded from a drawing or imported, and refined by longest-edge bisection. */
package dev.tailbound.worker.mesh.solid;
