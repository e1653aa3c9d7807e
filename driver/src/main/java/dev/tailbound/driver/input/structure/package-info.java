/** Reads the models that have a geometry. */
package dev.tailbound.driver.input.structure;
