/**
 * Formulas of a study: parsed once to a flat tape, then evaluated at a point, on blocks of points, on intervals, or
 * with derivatives.
 */
package dev.tailbound.common.formula;
