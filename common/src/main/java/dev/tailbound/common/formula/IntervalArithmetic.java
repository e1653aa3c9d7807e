package dev.tailbound.common.formula;

import dev.tailbound.common.interval.Interval;
import java.util.List;

/**
 * The natural interval extension of a tape (Moore, Interval Analysis, 1966), up to round-off. An operand is cut to the
 * operation's domain, and where nothing can be said the result is the whole line. It is exact when each slot occurs
 * once, and otherwise too wide by an amount that shrinks with the slots' widths.
 */
final class IntervalArithmetic {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final Interval WHOLE = new Interval(-INFINITY, INFINITY);
    private static final Interval UNDECIDED = new Interval(0, 1);

    private IntervalArithmetic() {}

    static Interval evaluate(List<Step> steps, Interval[] slots) {
        Interval[] values = new Interval[steps.size()];
        for (int i = 0; i < values.length; i++) {
            Step step = steps.get(i);
            values[i] = switch (step.operation()) {
                case CONSTANT -> hull(step.number());
                case SLOT -> slots[step.slot()];
                default -> apply(step, values[step.a()], values[step.b()], values[step.c()]);
            };
        }
        return values[values.length - 1];
    }

    static Interval apply(Step step, Interval a, Interval b, Interval c) {
        return switch (step.operation()) {
            case CONSTANT, SLOT -> throw new IllegalStateException(step + " has no operands");
            case NEGATE, EXP, ATAN, SINH, TANH, SIGN -> monotone(step, a);
            case SQRT, LOG, LOG10 -> monotone(step, clip(a, 0, INFINITY));
            case ASIN, ACOS -> monotone(step, clip(a, -1, 1));
            case ABS, COSH -> monotone(step, magnitude(a));
            case WHOLE_POWER -> {
                if (step.number() % 2 == 0) {
                    yield monotone(step, magnitude(a));
                }
                yield step.number() < 0 && a.contains(0) ? WHOLE : monotone(step, a);
            }
            case SIN -> wave(step, a, Math.PI / 2);
            case COS -> wave(step, a, 0);
            case TAN -> reaches(a, Math.PI / 2, Math.PI) ? WHOLE : monotone(step, a);
            case ADD -> hull(a.lower() + b.lower(), a.upper() + b.upper());
            case SUBTRACT -> hull(a.lower() - b.upper(), a.upper() - b.lower());
            case MULTIPLY -> step.a() == step.b() ? product(magnitude(a), magnitude(a)) : product(a, b);
            case DIVIDE -> b.contains(0) ? WHOLE : corners(step, a, b);
            case MIN, MAX, LESS, LESS_OR_EQUAL -> corners(step, a, b);
            case POWER -> {
                boolean mayBeWhole = Math.floor(b.upper()) >= b.lower();
                if (a.lower() < 0 && mayBeWhole) {
                    boolean monotone = b.lower() == b.upper() && a.upper() < 0;
                    yield monotone ? corners(step, a, b) : WHOLE;
                }
                yield corners(step, clip(a, 0, INFINITY), b);
            }
            case ATAN2 -> a.contains(0) && b.lower() <= 0 ? new Interval(-Math.PI, Math.PI) : corners(step, a, b);
            case SELECT -> a.equals(UNDECIDED) || a.equals(WHOLE) ? b.hull(c) : a.lower() == 1 ? b : c;
        };
    }

    private static Interval monotone(Step step, Interval a) {
        return hull(at(step, a.lower(), 0), at(step, a.upper(), 0));
    }

    /** For operations that are monotone in each operand while the other is held. */
    private static Interval corners(Step step, Interval a, Interval b) {
        return hull(
                at(step, a.lower(), b.lower()),
                at(step, a.lower(), b.upper()),
                at(step, a.upper(), b.lower()),
                at(step, a.upper(), b.upper()));
    }

    private static Interval product(Interval a, Interval b) {
        return hull(
                times(a.lower(), b.lower()),
                times(a.lower(), b.upper()),
                times(a.upper(), b.lower()),
                times(a.upper(), b.upper()));
    }

    /** An infinite end stands for large finite numbers, so zero times it is zero. */
    private static double times(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }

    private static Interval wave(Step step, Interval a, double crest) {
        Interval ends = monotone(step, a);
        return new Interval(
                reaches(a, crest + Math.PI, 2 * Math.PI) ? -1 : Math.max(-1, ends.lower()),
                reaches(a, crest, 2 * Math.PI) ? 1 : Math.min(1, ends.upper()));
    }

    /** Whether {@code a} holds {@code phase} plus a whole number of periods. */
    private static boolean reaches(Interval a, double phase, double period) {
        return a.lower() < a.upper()
                && Math.floor((a.upper() - phase) / period) >= Math.ceil((a.lower() - phase) / period);
    }

    private static Interval magnitude(Interval a) {
        return a.contains(0)
                ? new Interval(0, Math.max(Math.abs(a.lower()), a.upper()))
                : hull(Math.abs(a.lower()), Math.abs(a.upper()));
    }

    /** The part of {@code a} in the domain; {@code a} itself if there is none, which then leads to the whole line. */
    private static Interval clip(Interval a, double lower, double upper) {
        return a.upper() < lower || a.lower() > upper
                ? a
                : new Interval(Math.max(a.lower(), lower), Math.min(a.upper(), upper));
    }

    private static double at(Step step, double a, double b) {
        return step.operation().apply(a, b, 0, step.number());
    }

    static Interval hull(double... values) {
        double lower = INFINITY;
        double upper = -INFINITY;
        for (double value : values) {
            lower = Math.min(lower, value);
            upper = Math.max(upper, value);
        }
        return Double.isNaN(lower) ? WHOLE : new Interval(lower, upper);
    }
}
