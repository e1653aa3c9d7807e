/** Meshes of triangles: made from a drawing or imported, and refined by newest-vertex bisection. */
package dev.tailbound.worker.mesh.plane;
