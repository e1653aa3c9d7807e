/** The kernel expansion that kriging and support vector machines share. */
package dev.tailbound.common.surrogate;
