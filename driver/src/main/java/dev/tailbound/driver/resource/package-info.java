/** The files that are packed with the program. */
package dev.tailbound.driver.resource;
