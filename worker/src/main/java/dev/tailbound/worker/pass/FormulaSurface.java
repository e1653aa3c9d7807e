package dev.tailbound.worker.pass;

import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.formula.BlockEvaluator;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.Surface;
import java.util.Arrays;

/** A limit state that is a formula of the variables. */
public record FormulaSurface(JointDistribution inputs, Formula limitState) implements Surface {
    /**
     * Only searches go further out than this, where the probability is 4e-11 for each variable. A formula that is
     * undefined there counts as failed, rather than ending the run.
     */
    private static final double REMOTE = 6.5;

    @Override
    public double cost() {
        return inputs.cost() + limitState.cost();
    }

    @Override
    public Evaluator evaluator(double... levels) {
        BlockEvaluator formula = limitState.blockEvaluator();
        double[][] x = new double[inputs.names().size()][0];
        return points -> {
            if (x[0].length < points.size) {
                Arrays.setAll(x, i -> new double[points.mean.length]);
            }
            inputs.toPhysical(points.u, x, points.size);
            formula.evaluate(x, points.mean, points.size);
            finish(points);
        };
    }

    /** Marks the values as exact, and deals with those that are not numbers. */
    void finish(Points points) {
        Arrays.fill(points.variance, 0, points.size, 0);
        for (int i = 0; i < points.size; i++) {
            if (Double.isNaN(points.mean[i])) {
                refuseUnlessRemote(points, i);
            }
        }
    }

    private void refuseUnlessRemote(Points points, int index) {
        if (points.within(index, REMOTE)) {
            throw new RunFailedException(limitState.where() + ": the limit state is not a number (NaN) at "
                    + inputs.describe(inputs.toPhysical(points.point(index)))
                    + ". Such a point cannot be counted as safe: truncate the variable, or define the formula there");
        }
        points.mean[index] = Double.NEGATIVE_INFINITY;
    }
}
