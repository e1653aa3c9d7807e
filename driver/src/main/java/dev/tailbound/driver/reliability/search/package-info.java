/** The geometry of the search for failure regions that a surrogate has not seen: where to probe, and how far that reaches. */
package dev.tailbound.driver.reliability.search;
