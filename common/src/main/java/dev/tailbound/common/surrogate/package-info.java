/** Cheap stand-ins for a costly limit state, trained in standard normal space. */
package dev.tailbound.common.surrogate;
