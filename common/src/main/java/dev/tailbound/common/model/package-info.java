/** The boundary between the reliability methods and whatever is solved: a point goes in, outputs come out. */
package dev.tailbound.common.model;
