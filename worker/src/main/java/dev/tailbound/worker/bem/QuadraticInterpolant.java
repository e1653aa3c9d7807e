package dev.tailbound.worker.bem;

import dev.tailbound.common.formula.Jet;

/** The parabola a + b s + c s² through an element's three nodal values, at s = 0, ½ and 1. */
record QuadraticInterpolant(ComplexJet a, ComplexJet b, ComplexJet c) {
    static QuadraticInterpolant of(ComplexJet[] nodal, int element) {
        ComplexJet start = nodal[3 * element];
        ComplexJet half = nodal[3 * element + 1].minus(start);
        ComplexJet whole = nodal[3 * element + 2].minus(start);
        ComplexJet c = whole.times(2).minus(half.times(4));
        return new QuadraticInterpolant(start, whole.minus(c), c);
    }

    /** Writes the three shape functions, and then their slopes. */
    static void shapes(double s, double[] shapes) {
        shapes[0] = (1 - s) * (1 - 2 * s);
        shapes[1] = 4 * s * (1 - s);
        shapes[2] = s * (2 * s - 1);
        shapes[3] = 4 * s - 3;
        shapes[4] = 4 - 8 * s;
        shapes[5] = 4 * s - 1;
    }

    ComplexJet at(double s) {
        return a.plus(b.plus(c.times(s)).times(s));
    }

    ComplexJet at(Jet s) {
        return a.plus(b.plus(c.times(s)).times(s));
    }

    ComplexJet slope(double s) {
        return b.plus(c.times(2 * s));
    }

    ComplexJet slope(Jet s) {
        return b.plus(c.times(s.times(2)));
    }
}
