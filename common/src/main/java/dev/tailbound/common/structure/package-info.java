/** A structure as its study describes it. Every number is a formula of the variables. */
package dev.tailbound.common.structure;
