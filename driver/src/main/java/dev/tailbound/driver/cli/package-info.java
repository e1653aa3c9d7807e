/** The command line: one class for each command, and the text that they print. */
package dev.tailbound.driver.cli;
