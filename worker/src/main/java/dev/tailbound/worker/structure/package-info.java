/** A study's structure as a model: its data at one point, its meshes, its outputs, and adaptive refinement. */
package dev.tailbound.worker.structure;
