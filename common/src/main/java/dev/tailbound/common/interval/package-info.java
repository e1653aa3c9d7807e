/** Closed intervals of real numbers. */
package dev.tailbound.common.interval;
