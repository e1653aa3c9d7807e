/** Passes over a population: work that splits into blocks and adds up to a small summary. */
package dev.tailbound.worker.pass;
