/** Stress intensity factors as linear forms, by extraction in an annulus about the tip. */
package dev.tailbound.worker.bounds.fracture;
