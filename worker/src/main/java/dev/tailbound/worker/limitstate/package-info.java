/** Limit states that executors evaluate by the block: formulas, and formulas of surrogates. */
package dev.tailbound.worker.limitstate;
