package dev.tailbound.common.surrogate.kriging;

import org.apache.commons.math3.util.FastMath;

/**
 * Maps the limit state to the number that is kriged: g / scale, or asinh(g / scale) if it compresses. Both keep
 * the sign. Compression stops huge values far from failure from drowning the small ones near it.
 */
public record Warp(double scale, boolean compresses) {
    public double apply(double g) {
        double x = g / scale;
        if (!compresses) {
            return x;
        }
        return Math.abs(x) < 1e100 ? FastMath.asinh(x) : Math.copySign(FastMath.log(Math.abs(x)) + FastMath.log(2), x);
    }

    public double invert(double y) {
        return scale * (compresses ? FastMath.sinh(y) : y);
    }

    public double slope(double g) {
        return 1 / (compresses ? FastMath.hypot(scale, g) : scale);
    }
}
