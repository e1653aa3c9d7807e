/** Models that are the user's own: a command that reads and writes files, or a Java class. */
package dev.tailbound.worker.external;
