package dev.tailbound.worker.limitstate;

import dev.tailbound.common.fault.Location;
import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.kernel.Kernels;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.surface.Points;
import java.util.Arrays;

/** Marks a limit state's values as exact, and deals with those that are not numbers. Not thread-safe. */
final class ExactValues {
    /**
     * Only searches go further out than this, where the probability is 4e-11 for each variable. A formula that is
     * undefined there counts as failed, rather than ending the run.
     */
    private static final double REMOTE = 6.5;

    private final JointDistribution inputs;
    private final Location where;
    private int[] suspects = new int[0];

    ExactValues(JointDistribution inputs, Location where) {
        this.inputs = inputs;
        this.where = where;
    }

    void finish(Points points) {
        if (suspects.length < points.size) {
            suspects = new int[points.mean.length];
        }
        Arrays.fill(points.variance, 0, points.size, 0);
        int count =
                Kernels.get().listNotAbove(points.mean, points.variance, -Double.MAX_VALUE, 0, points.size, suspects);
        for (int n = 0; n < count; n++) {
            if (Double.isNaN(points.mean[suspects[n]])) {
                refuseUnlessRemote(points, suspects[n]);
            }
        }
    }

    private void refuseUnlessRemote(Points points, int index) {
        if (points.within(index, REMOTE)) {
            throw new RunFailedException(where + ": the limit state is not a number (NaN) at "
                    + inputs.describe(inputs.toPhysical(points.point(index)))
                    + ". Such a point cannot be counted as safe: truncate the variable, or define the formula there");
        }
        points.mean[index] = Double.NEGATIVE_INFINITY;
    }
}
