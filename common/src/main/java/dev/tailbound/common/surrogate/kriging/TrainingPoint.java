package dev.tailbound.common.surrogate.kriging;

/**
 * One training value.
 *
 * @param noise the known standard deviation of its error; 0 if it is exact
 * @param level how much discretisation error it carries, from 0 for none to 1 for the coarsest model
 */
public record TrainingPoint(double[] point, double value, double noise, double level) {
    public static TrainingPoint exact(double[] point, double value) {
        return new TrainingPoint(point, value, 0, 0);
    }

    /** The same value at other coordinates. */
    public TrainingPoint at(double[] other) {
        return new TrainingPoint(other, value, noise, level);
    }
}
