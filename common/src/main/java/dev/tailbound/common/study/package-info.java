/** A study as typed, immutable values: what is random, what is solved, what counts as failure, and by which method. */
package dev.tailbound.common.study;
