package dev.tailbound.common.probability;

import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * The correlation of a stationary standard normal field or process: exp(−r) or exp(−r²), where r is the length of an
 * offset after each component is divided by its correlation length.
 *
 * @param lengths one for all axes, or one for each
 */
public record Autocorrelation(Type type, List<Double> lengths) {
    /** An exponential field is rough at every scale, and a Gaussian one is smooth. */
    public enum Type {
        EXPONENTIAL,
        GAUSSIAN
    }

    public Autocorrelation {
        lengths = List.copyOf(lengths);
    }

    public double length(int axis) {
        return lengths.get(lengths.size() == 1 ? 0 : axis);
    }

    /** The correlation of the values at two points that lie an offset apart. */
    public double at(double... offset) {
        double squares = 0;
        for (int axis = 0; axis < offset.length; axis++) {
            double scaled = offset[axis] / length(axis);
            squares += scaled * scaled;
        }
        return FastMath.exp(type == Type.GAUSSIAN ? -squares : -Math.sqrt(squares));
    }
}
