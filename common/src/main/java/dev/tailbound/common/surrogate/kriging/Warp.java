package dev.tailbound.common.surrogate.kriging;

import dev.tailbound.common.kernel.Kernels;
import org.apache.commons.math3.util.FastMath;

/**
 * Maps a response g to the number that is kriged. Every shape is increasing, and maps zero to zero.
 *
 * @param scale positive, but for a {@link Shape#SHIFTED_LOG} whose pole lies above the values
 */
public record Warp(double scale, Shape shape) {
    /** The largest warped value whose inverse is still finite. */
    private static final double LARGEST = 600;

    /** The families of transforms. */
    public enum Shape {
        /** g / scale. */
        LINEAR,
        /** asinh(g / scale). It compresses huge values, and with a small scale it is the logarithm. */
        ASINH,
        /** ±ln(1 + g / scale). It makes a margin such as {@code allowed - product} linear in the logarithms. */
        SHIFTED_LOG
    }

    public Warp(double scale, boolean compresses) {
        this(scale, compresses ? Shape.ASINH : Shape.LINEAR);
    }

    public boolean compresses() {
        return shape != Shape.LINEAR;
    }

    /** The warped value. Beyond a pole it is as if the value were next to the pole. */
    public double apply(double g) {
        double x = g / scale;
        return switch (shape) {
            case LINEAR -> x;
            case ASINH ->
                Math.abs(x) < 1e100 ? FastMath.asinh(x) : Math.copySign(FastMath.log(Math.abs(x)) + FastMath.log(2), x);
            case SHIFTED_LOG -> Math.signum(scale) * FastMath.log1p(Math.max(x, 1e-15 - 1));
        };
    }

    public double invert(double y) {
        double limited = Math.max(-LARGEST, Math.min(LARGEST, y));
        return switch (shape) {
            case LINEAR -> scale * y;
            case ASINH -> scale * FastMath.sinh(limited);
            case SHIFTED_LOG -> scale * FastMath.expm1(Math.signum(scale) * limited);
        };
    }

    /** Inverts the first {@code n} values in place. The array is padded for the kernels. */
    public void invert(double[] y, int n) {
        if (shape == Shape.LINEAR) {
            for (int i = 0; i < n; i++) {
                y[i] *= scale;
            }
            return;
        }
        double sign = -Math.signum(scale);
        for (int i = 0; i < n; i++) {
            y[i] = sign * Math.max(-LARGEST, Math.min(LARGEST, y[i]));
        }
        Kernels.get().gaussian(y, 0, n);
        for (int i = 0; i < n; i++) {
            y[i] = scale * (shape == Shape.ASINH ? 0.5 * (y[i] - 1 / y[i]) : y[i] - 1);
        }
    }

    /** The derivative of {@link #apply}, which is zero beyond a pole. */
    public double slope(double g) {
        return switch (shape) {
            case LINEAR -> 1 / scale;
            case ASINH -> 1 / FastMath.hypot(scale, g);
            case SHIFTED_LOG -> g / scale > -1 ? 1 / Math.abs(scale + g) : 0;
        };
    }
}
