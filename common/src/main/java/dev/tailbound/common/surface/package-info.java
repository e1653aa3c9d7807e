/** Functions of standard normal space that are evaluated by the block: a limit state, or a surrogate of one. */
package dev.tailbound.common.surface;
