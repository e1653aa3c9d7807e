/** Laminated Mindlin plates: lamination theory, the Tsai-Hill index, and triangles that do not lock. */
package dev.tailbound.worker.physics.plate;
