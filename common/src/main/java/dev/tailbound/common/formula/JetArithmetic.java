package dev.tailbound.common.formula;

import java.util.List;
import org.apache.commons.math3.util.FastMath;

/** Forward-mode differentiation of a tape, to first or second order. */
final class JetArithmetic {
    private static final Jet NONE = new Jet(0, new double[0], new double[0]);

    private JetArithmetic() {}

    static Jet evaluate(Formula formula, Jet[] slots) {
        List<Step> steps = formula.steps();
        int[] lastUses = formula.lastUses();
        Jet zero = (slots.length == 0 ? NONE : slots[0]).constant(0);
        Jet[] values = new Jet[steps.size()];
        for (int i = 0; i < values.length; i++) {
            Step step = steps.get(i);
            values[i] = switch (step.operation()) {
                case CONSTANT -> new Jet(step.number(), zero.gradient(), zero.hessian());
                case SLOT -> slots[step.slot()];
                default -> apply(step, values[step.a()], values[step.b()], values[step.c()]);
            };
            for (int k = 0; k < step.operation().arity(); k++) {
                if (lastUses[step.operand(k)] == i) {
                    // With hundreds of variables the dead Hessians would fill the heap.
                    values[step.operand(k)] = NONE;
                }
            }
        }
        return values[values.length - 1];
    }

    private static Jet apply(Step step, Jet left, Jet right, Jet third) {
        double a = left.value();
        double b = right.value();
        double n = step.number();
        double f = step.operation().apply(a, b, third.value(), n);
        if (Double.isNaN(f)) {
            return left.map(f, f, f);
        }
        return switch (step.operation()) {
            case CONSTANT, SLOT -> throw new IllegalStateException(step + " has no operands");
            case NEGATE -> left.map(f, -1, 0);
            case WHOLE_POWER ->
                n == 0
                        ? left.constant(f)
                        : left.map(
                                f,
                                n * Operation.wholePower(a, (int) n - 1),
                                n * (n - 1) * Operation.wholePower(a, (int) n - 2));
            case SQRT -> left.map(f, 0.5 / f, -0.25 / (f * a));
            case EXP -> left.map(f, f, f);
            case LOG -> left.map(f, 1 / a, -1 / (a * a));
            case LOG10 -> left.map(f, 1 / (a * FastMath.log(10)), -1 / (a * a * FastMath.log(10)));
            case SIN -> left.map(f, FastMath.cos(a), -f);
            case COS -> left.map(f, -FastMath.sin(a), -f);
            case TAN -> left.map(f, 1 + f * f, 2 * f * (1 + f * f));
            case ASIN, ACOS -> {
                double slope = (step.operation() == Operation.ASIN ? 1 : -1) / Math.sqrt(1 - a * a);
                yield left.map(f, slope, a * slope * slope * slope);
            }
            case ATAN -> left.map(f, 1 / (1 + a * a), -2 * a / ((1 + a * a) * (1 + a * a)));
            case SINH -> left.map(f, FastMath.cosh(a), f);
            case COSH -> left.map(f, FastMath.sinh(a), f);
            case TANH -> left.map(f, 1 - f * f, -2 * f * (1 - f * f));
            case ABS -> left.map(f, a < 0 ? -1 : 1, 0);
            case SIGN, LESS, LESS_OR_EQUAL -> left.constant(f);
            case ADD -> left.combine(right, f, new double[] {1, 1}, new double[3]);
            case SUBTRACT -> left.combine(right, f, new double[] {1, -1}, new double[3]);
            case MULTIPLY -> left.combine(right, f, new double[] {b, a}, new double[] {0, 1, 0});
            case DIVIDE ->
                left.combine(right, f, new double[] {1 / b, -f / b}, new double[] {0, -1 / (b * b), 2 * f / (b * b)});
            case POWER -> power(left, right, f);
            case ATAN2 -> {
                double r = a * a + b * b;
                double twist = 2 * a * b / (r * r);
                double[] second = {-twist, (a * a - b * b) / (r * r), twist};
                yield left.combine(right, f, new double[] {b / r, -a / r}, second);
            }
            case MIN -> a <= b ? left : right;
            case MAX -> a >= b ? left : right;
            case SELECT -> a == 1 ? right : third;
        };
    }

    private static Jet power(Jet base, Jet exponent, double f) {
        double a = base.value();
        double b = exponent.value();
        double log = FastMath.log(a);
        double lower = FastMath.pow(a, b - 1);
        double[] second = {b * (b - 1) * FastMath.pow(a, b - 2), lower * (1 + b * log), f * log * log};
        return base.combine(exponent, f, new double[] {b * lower, f * log}, second);
    }
}
