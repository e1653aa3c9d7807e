/** One run from end to end: the study's source, the run folder, the method, and the files that record the result. */
package dev.tailbound.driver.run;
