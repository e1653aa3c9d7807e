package dev.tailbound.common.formula;

import org.apache.commons.math3.util.FastMath;

/**
 * What one step of a tape does. The elementary functions are Commons Math's, which are plain Java: the JDK's
 * intrinsics may give other bits on another machine or once compiled. No operation turns NaN into a number.
 */
public enum Operation {
    CONSTANT(0),
    SLOT(0),
    NEGATE(1),
    /** The operand to the whole power that the step holds, by repeated squaring. */
    WHOLE_POWER(1),
    SQRT(1),
    EXP(1),
    LOG(1),
    LOG10(1),
    SIN(1),
    COS(1),
    TAN(1),
    ASIN(1),
    ACOS(1),
    ATAN(1),
    SINH(1),
    COSH(1),
    TANH(1),
    ABS(1),
    SIGN(1),
    ADD(2),
    SUBTRACT(2),
    MULTIPLY(2),
    DIVIDE(2),
    POWER(2),
    ATAN2(2),
    MIN(2),
    MAX(2),
    /** 1 if true and 0 if false, as is the next. */
    LESS(2),
    LESS_OR_EQUAL(2),
    /** The second operand if the first is 1, the third if it is 0. The branch not taken may be NaN. */
    SELECT(3);

    private final int arity;

    Operation(int arity) {
        this.arity = arity;
    }

    public int arity() {
        return arity;
    }

    /** The result for these operands and the step's own {@code number}; those that do not apply are ignored. */
    double apply(double a, double b, double c, double number) {
        return switch (this) {
            case CONSTANT -> number;
            case SLOT -> throw new IllegalStateException("a slot is read, not computed");
            case NEGATE -> -a;
            case WHOLE_POWER -> wholePower(a, (int) number);
            case SQRT -> Math.sqrt(a);
            case EXP -> FastMath.exp(a);
            case LOG -> FastMath.log(a);
            case LOG10 -> FastMath.log10(a);
            case SIN -> FastMath.sin(a);
            case COS -> FastMath.cos(a);
            case TAN -> FastMath.tan(a);
            case ASIN -> FastMath.asin(a);
            case ACOS -> FastMath.acos(a);
            case ATAN -> FastMath.atan(a);
            case SINH -> FastMath.sinh(a);
            case COSH -> FastMath.cosh(a);
            case TANH -> FastMath.tanh(a);
            case ABS -> Math.abs(a);
            case SIGN -> Math.signum(a);
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case POWER -> Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : FastMath.pow(a, b);
            case ATAN2 -> FastMath.atan2(a, b);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case LESS -> a < b ? 1 : a >= b ? 0 : Double.NaN;
            case LESS_OR_EQUAL -> a <= b ? 1 : a > b ? 0 : Double.NaN;
            case SELECT -> a == 1 ? b : a == 0 ? c : Double.NaN;
        };
    }

    static double wholePower(double base, int exponent) {
        double result = Double.isNaN(base) ? base : 1;
        double square = base;
        for (int bits = Math.abs(exponent); bits != 0; bits >>= 1) {
            if ((bits & 1) != 0) {
                result *= square;
            }
            square *= square;
        }
        return exponent < 0 ? 1 / result : result;
    }
}
