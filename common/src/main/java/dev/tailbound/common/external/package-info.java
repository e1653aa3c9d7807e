/** Descriptions of models that run the user's own code: a command, or a Java class. */
package dev.tailbound.common.external;
