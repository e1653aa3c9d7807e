/** Estimates a probability from a population: for the sampling methods, and for the surrogates of the others. */
package dev.tailbound.driver.reliability.simulation;
