package dev.tailbound.common.formula;

import dev.tailbound.common.interval.Interval;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The value of one step of a formula over a simplex: its range, and bounds m_k on |D^k f [h]| / k! for every offset h
 * between two points of the simplex. The bounds go through sums, products and functions as the coefficients of a
 * majorant series do (Cauchy's method). A branch that the ranges decide is followed, and one that they do not is reported.
 *
 * @param values at the vertices
 * @param noise the size of the round-off in those
 */
record TaylorEnclosure(
        Interval range,
        double[] values,
        double[] majorant,
        int degree,
        double noise,
        LocalBehaviour.@Nullable Border border) {
    private static final int ORDER = LocalBehaviour.TAYLOR_DEGREE + 1;
    private static final int NONE = LocalBehaviour.NOT_POLYNOMIAL;
    private static final double ROUNDING = 2e-15;
    private static final double[] FLAT = new double[ORDER + 1];
    private static final Step DIFFERENCE = new Step(Operation.SUBTRACT, 0, 1, 0, 0);
    private static final Step PRODUCT = new Step(Operation.MULTIPLY, 0, 1, 0, 0);

    static LocalBehaviour evaluate(List<Step> steps, double[] fixed, double[][] vertices, double bow) {
        int count = vertices[0].length;
        TaylorEnclosure[] all = new TaylorEnclosure[steps.size()];
        for (int i = 0; i < all.length; i++) {
            Step step = steps.get(i);
            all[i] = switch (step.operation()) {
                case CONSTANT -> constant(step.number(), count);
                case SLOT ->
                    step.slot() < fixed.length
                            ? constant(fixed[step.slot()], count)
                            : coordinate(vertices[step.slot() - fixed.length], bow);
                default ->
                    apply(
                            step,
                            all[step.a()],
                            step.operation().arity() > 1 ? all[step.b()] : all[step.a()],
                            all[step.c()]);
            };
        }
        TaylorEnclosure last = all[all.length - 1];
        // No point is further from the centroid than this share of an offset.
        double reach = Operation.wholePower(1 - 1.0 / count, ORDER);
        return new LocalBehaviour(
                last.range,
                last.degree,
                last.border == null ? reach * last.majorant[ORDER] : Double.POSITIVE_INFINITY,
                last.border);
    }

    private static TaylorEnclosure constant(double value, int count) {
        double[] values = new double[count];
        Arrays.fill(values, value);
        return new TaylorEnclosure(IntervalArithmetic.hull(value), values, FLAT, 0, 0, null);
    }

    private static TaylorEnclosure coordinate(double[] values, double bow) {
        Interval hull = IntervalArithmetic.hull(values);
        if (hull.halfWidth() == 0 && bow == 0) {
            return constant(values[0], values.length);
        }
        double[] majorant = new double[ORDER + 1];
        majorant[1] = 2 * hull.halfWidth() + bow;
        majorant[2] = bow;
        return new TaylorEnclosure(
                new Interval(hull.lower() - bow / 4, hull.upper() + bow / 4),
                values,
                majorant,
                bow == 0 ? 1 : 2,
                ROUNDING * hull.magnitude(),
                null);
    }

    private static TaylorEnclosure apply(Step step, TaylorEnclosure a, TaylorEnclosure b, TaylorEnclosure c) {
        int count = a.values.length;
        Operation operation = step.operation();
        if (operation == Operation.SELECT) {
            return a.degree == 0 ? a.values[0] == 1 ? b : c : undecided(b.range.hull(c.range), a, a.border);
        }
        if (a.degree == 0 && b.degree == 0) {
            return constant(operation.apply(a.values[0], b.values[0], 0, step.number()), count);
        }
        TaylorEnclosure chooser = switch (operation) {
            case ABS, SIGN -> a;
            case MIN, MAX, LESS, LESS_OR_EQUAL -> smooth(DIFFERENCE, b, a);
            default -> null;
        };
        if (chooser == null) {
            return smooth(step, a, b);
        }
        int sign = chooser.sign(operation == Operation.ABS || operation == Operation.MIN || operation == Operation.MAX);
        if (sign == 0) {
            Interval range = IntervalArithmetic.apply(step, a.range, b.range, b.range);
            return undecided(range, a, chooser.border == null ? chooser.zeroSet() : chooser.border);
        }
        return switch (operation) {
            case ABS -> sign > 0 ? a : smooth(DIFFERENCE, constant(0, count), a);
            case SIGN -> constant(sign, count);
            case MIN -> sign > 0 ? a : b;
            case MAX -> sign > 0 ? b : a;
            default -> constant(sign > 0 ? 1 : 0, count);
        };
    }

    /** The sign almost everywhere, or 0 if it is not known. A result that is {@code continuous} in it may take 0 for either. */
    private int sign(boolean continuous) {
        // A function with a border may be 0 on a whole branch, where a smooth one is so on a thin set at most.
        double slack = border == null ? noise : continuous ? 0 : -Double.MIN_VALUE;
        if (range.lower() >= -slack && (continuous || range.upper() > slack)) {
            return 1;
        }
        return range.upper() <= slack && (continuous || range.lower() < -slack) ? -1 : 0;
    }

    private LocalBehaviour.Border zeroSet() {
        return new LocalBehaviour.Border(
                Arrays.stream(values)
                        .map(value -> Math.abs(value) <= noise ? 0 : value)
                        .toArray(),
                majorant[2] / 4);
    }

    private static TaylorEnclosure undecided(
            Interval range, TaylorEnclosure like, LocalBehaviour.@Nullable Border border) {
        return range.halfWidth() == 0
                ? constant(range.lower(), like.values.length)
                : new TaylorEnclosure(range, like.values, FLAT, NONE, 0, border);
    }

    private static TaylorEnclosure smooth(Step step, TaylorEnclosure a, TaylorEnclosure b) {
        Interval range = IntervalArithmetic.apply(step, a.range, b.range, b.range);
        if (a.border != null || b.border != null || range.halfWidth() == 0) {
            return undecided(range, a, a.border == null ? b.border : a.border);
        }
        int count = a.values.length;
        Operation operation = step.operation();
        if (operation == Operation.POWER && b.degree > 0) {
            TaylorEnclosure log = smooth(new Step(Operation.LOG, 0, 0, 0, 0), a, a);
            TaylorEnclosure exponent = smooth(PRODUCT, b, log);
            return smooth(new Step(Operation.EXP, 0, 0, 0, 0), exponent, exponent);
        }
        if (operation == Operation.DIVIDE) {
            return smooth(PRODUCT, a, smooth(new Step(Operation.WHOLE_POWER, 0, 0, 0, -1), b, b));
        }
        double[] values = new double[count];
        Arrays.setAll(values, k -> operation.apply(a.values[k], b.values[k], 0, step.number()));
        double[] majorant = new double[ORDER + 1];
        double noise;
        long degree;
        if (operation == Operation.MULTIPLY) {
            majorant = MajorantSeries.product(a.majorant, a.range.magnitude(), b.majorant, b.range.magnitude());
            noise = a.noise * b.range.magnitude() + b.noise * a.range.magnitude();
            degree = (long) a.degree + b.degree;
        } else if (operation == Operation.ADD || operation == Operation.SUBTRACT || operation == Operation.NEGATE) {
            Arrays.setAll(majorant, k -> a.majorant[k] + (operation == Operation.NEGATE ? 0 : b.majorant[k]));
            noise = a.noise + b.noise;
            degree = Math.max(a.degree, b.degree);
        } else {
            double[] derivatives = MajorantSeries.derivatives(step, a.range, b.range, ORDER);
            Arrays.setAll(majorant, k -> a.majorant[k] + (operation == Operation.ATAN2 ? b.majorant[k] : 0));
            majorant = MajorantSeries.compose(derivatives, majorant);
            noise = derivatives[1] * (a.noise + b.noise);
            degree = operation == Operation.WHOLE_POWER && step.number() >= 0 ? a.degree * (long) step.number() : NONE;
        }
        noise += ROUNDING * range.magnitude();
        return new TaylorEnclosure(
                tightened(range, values, majorant[2] / 4),
                values,
                majorant,
                (int) Math.min(NONE, degree),
                Double.isFinite(noise) ? noise : 0,
                null);
    }

    /** A function differs from its linear interpolant by at most m₂ / 4. */
    private static Interval tightened(Interval range, double[] values, double error) {
        Interval hull = IntervalArithmetic.hull(values);
        double lower = Math.max(range.lower(), hull.lower() - error);
        double upper = Math.min(range.upper(), hull.upper() + error);
        return lower <= upper ? new Interval(lower, upper) : range;
    }
}
