/** The contents of the result and of the table of solves. */
package dev.tailbound.driver.output.result;
