package dev.tailbound.common.formula;

import dev.tailbound.common.interval.Interval;
import org.apache.commons.math3.util.FastMath;

/** Truncated power series with coefficients that are not negative, and may be infinite. Entry 0 of a series is unused. */
final class MajorantSeries {
    private MajorantSeries() {}

    /** The product of two series whose constant terms are {@code a0} and {@code b0}. */
    static double[] product(double[] a, double a0, double[] b, double b0) {
        double[] product = new double[a.length];
        for (int k = 1; k < product.length; k++) {
            product[k] = times(a0, b[k]) + times(a[k], b0);
            for (int i = 1; i < k; i++) {
                product[k] += times(a[i], b[k - i]);
            }
        }
        return product;
    }

    /** Σ outer_j × inner^j, by Horner's rule. */
    static double[] compose(double[] outer, double[] inner) {
        double[] sum = new double[inner.length];
        for (int j = outer.length - 1; j > 0; j--) {
            sum = product(sum, outer[j], inner, 0);
        }
        return sum;
    }

    /** Bounds on |φ⁽ʲ⁾| / j! over the range {@code a}, for a step's function φ. {@code b} is an exponent, or atan2's x. */
    static double[] derivatives(Step step, Interval a, Interval b, int order) {
        double most = a.magnitude();
        double least = distanceFromZero(a);
        double[] bounds = new double[order + 1];
        double factorial = 1;
        for (int j = 1; j <= order; j++) {
            factorial *= j;
            bounds[j] = switch (step.operation()) {
                case EXP -> FastMath.exp(a.upper()) / factorial;
                case SIN, COS -> 1 / factorial;
                case SINH, COSH -> FastMath.cosh(most) / factorial;
                case LOG, LOG10 -> Operation.wholePower(least, -j) / j;
                case ATAN -> Operation.wholePower(Math.sqrt(1 + least * least), -j) / j;
                case ATAN2 ->
                    a.contains(0) && b.lower() <= 0
                            ? Double.POSITIVE_INFINITY
                            : Operation.wholePower(FastMath.hypot(least, distanceFromZero(b)), -j) / j;
                case SQRT -> power(0.5, j, least, most);
                case WHOLE_POWER -> power(step.number(), j, least, most);
                case POWER -> power(b.lower(), j, least, most);
                // These are Cauchy's estimates on discs that keep clear of the poles and branch points.
                case TANH -> least > 2 ? 3 * FastMath.exp(2 - 2 * least) : 1.6;
                case ASIN, ACOS -> 2 * Operation.wholePower(Math.max(0, 1 - most), -j);
                case TAN -> {
                    double pole = Math.PI * (Math.floor(a.middle() / Math.PI) + 0.5);
                    double offset = Math.abs(a.middle() - pole);
                    double radius = 0.5 * (Math.min(offset, Math.PI - offset) - a.halfWidth());
                    yield radius > 0 ? 2 * Operation.wholePower(radius, -j - 1) : Double.POSITIVE_INFINITY;
                }
                default -> throw new IllegalArgumentException(step + " is not a smooth function of one operand");
            };
        }
        return bounds;
    }

    private static double power(double exponent, int j, double least, double most) {
        double binomial = 1;
        for (int k = 0; k < j; k++) {
            binomial *= Math.abs(exponent - k) / (k + 1);
        }
        double base = exponent >= j ? most : least;
        return binomial == 0
                ? 0
                : binomial
                        * (exponent == Math.rint(exponent)
                                ? Operation.wholePower(base, (int) exponent - j)
                                : FastMath.pow(base, exponent - j));
    }

    private static double distanceFromZero(Interval a) {
        return a.contains(0) ? 0 : Math.min(Math.abs(a.lower()), Math.abs(a.upper()));
    }

    private static double times(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }
}
