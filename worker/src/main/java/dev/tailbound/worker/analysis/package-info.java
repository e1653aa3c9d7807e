/** One structure at one point on one mesh: its spaces, its solves and its bounds, and the cache of meshes. */
package dev.tailbound.worker.analysis;
