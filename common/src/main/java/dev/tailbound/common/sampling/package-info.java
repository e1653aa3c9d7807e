/** Seeded samples of standard normal space that are never stored: any block can be drawn anywhere, at any time. */
package dev.tailbound.common.sampling;
