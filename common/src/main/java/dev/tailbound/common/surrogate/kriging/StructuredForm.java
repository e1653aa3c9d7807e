package dev.tailbound.common.surrogate.kriging;

import dev.tailbound.common.surrogate.Correlation;
import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * The discrete choices of a {@link StructuredKriging}.
 *
 * @param physical whether the nonlinear terms read the physical coordinates rather than the normal ones
 * @param ridge whether they also vary quickly along one learnt direction
 */
record StructuredForm(Correlation correlation, boolean physical, Transform transform, boolean ridge) {
    /** A family of warps with one continuous parameter θ. */
    enum Transform {
        NONE,
        ASINH,
        POLE_BELOW,
        POLE_ABOVE;

        /** The warp of these values. A pole lies beyond them all and beyond zero, by e^θ times their range. */
        Warp warp(double[] values, double theta) {
            double least = Math.min(0, Arrays.stream(values).min().orElseThrow());
            double most = Math.max(0, Arrays.stream(values).max().orElseThrow());
            double range = most > least ? most - least : 1;
            double offset = range * FastMath.exp(theta);
            return switch (this) {
                case NONE -> new Warp(range, Warp.Shape.LINEAR);
                case ASINH -> new Warp(offset, Warp.Shape.ASINH);
                case POLE_BELOW -> new Warp(offset - least, Warp.Shape.SHIFTED_LOG);
                case POLE_ABOVE -> new Warp(-offset - most, Warp.Shape.SHIFTED_LOG);
            };
        }
    }
}
