/** One run from end to end: the source of the study, its run folder, and sweeps. */
package dev.tailbound.driver.run;
