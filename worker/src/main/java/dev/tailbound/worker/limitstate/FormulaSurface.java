package dev.tailbound.worker.limitstate;

import dev.tailbound.common.formula.BlockEvaluator;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.surface.ResponseSurface;
import java.util.Arrays;

/** A limit state that is a formula of the variables. */
public record FormulaSurface(JointDistribution inputs, Formula limitState) implements ResponseSurface {

    @Override
    public double cost() {
        return inputs.cost() + limitState.cost();
    }

    @Override
    public Evaluator evaluator(double... levels) {
        BlockEvaluator formula = limitState.blockEvaluator();
        double[][] x = new double[inputs.names().size()][0];
        ExactValues exact = new ExactValues(inputs, limitState.where());
        return points -> {
            if (x[0].length < points.size) {
                Arrays.setAll(x, i -> new double[points.mean.length]);
            }
            inputs.toPhysical(points.u, x, points.size);
            formula.evaluate(x, points.mean, points.size);
            exact.finish(points);
        };
    }
}
