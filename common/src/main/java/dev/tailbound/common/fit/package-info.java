/** Distributions fitted to measurements, and the uncertainty of their parameters. */
package dev.tailbound.common.fit;
