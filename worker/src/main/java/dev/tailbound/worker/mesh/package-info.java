/** Triangle meshes: made from a figure by Delaunay refinement, and refined by newest-vertex bisection. */
package dev.tailbound.worker.mesh;
