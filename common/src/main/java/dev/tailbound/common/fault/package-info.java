/** The two ways in which a run goes wrong for a reason that the user can act on. */
package dev.tailbound.common.fault;
