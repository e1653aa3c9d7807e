package dev.tailbound.worker.limitstate;

import dev.tailbound.common.fault.Location;
import dev.tailbound.common.formula.BlockEvaluator;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.formula.Scope;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.probability.Scaling;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.ResponseSurface;
import java.util.Arrays;
import java.util.List;

/**
 * A limit state whose model is replaced by kriging means.
 *
 * @param width how many outputs the model has
 * @param combination makes an output of its parts
 */
public record MultifidelitySurface(
        JointDistribution inputs,
        Scaling scaling,
        Formula limitState,
        int width,
        Formula combination,
        List<Output> outputs)
        implements ResponseSurface {
    public static final Formula PRODUCT = combination("correction * low");
    public static final Formula SUM = combination("correction + low");
    public static final Formula ALONE = combination("correction");

    /** A function of the scaled variables, in units of {@code unit}. */
    public record Part(ResponseSurface mean, double unit) {}

    /** The model's output at {@code position}: its correction, and then the coarse model if that is used. */
    public record Output(int position, List<Part> parts) {}

    private static Formula combination(String text) {
        return Scope.of(List.of("correction", "low")).parse(text, new Location("multifidelity", 0));
    }

    @Override
    public double cost() {
        return inputs.cost()
                + limitState.cost()
                + outputs.stream()
                        .flatMap(output -> output.parts().stream())
                        .mapToDouble(part -> part.mean().cost())
                        .sum();
    }

    @Override
    public Evaluator evaluator(double... levels) {
        return new Workspace(this);
    }

    private static final class Workspace implements Evaluator {
        private final MultifidelitySurface surface;
        private final List<List<Evaluator>> evaluators;
        private final BlockEvaluator combination;
        private final BlockEvaluator limitState;
        private final ExactValues exact;
        private final double[][] slots;
        private final double[][] parts = new double[2][0];
        private Points scaled = new Points(0, 0);

        Workspace(MultifidelitySurface surface) {
            this.surface = surface;
            evaluators = surface.outputs.stream()
                    .map(output -> output.parts().stream()
                            .map(part -> part.mean().evaluator())
                            .toList())
                    .toList();
            combination = surface.combination.blockEvaluator();
            limitState = surface.limitState.blockEvaluator();
            exact = new ExactValues(surface.inputs, surface.limitState.where());
            slots = new double[surface.inputs.names().size() + surface.width][0];
        }

        @Override
        public void evaluate(Points points) {
            int n = points.size;
            if (slots[0].length < n) {
                Arrays.setAll(slots, i -> new double[points.mean.length]);
                Arrays.setAll(parts, i -> new double[points.mean.length]);
                scaled = new Points(points.dimension(), points.mean.length);
            }
            surface.inputs.toPhysical(points.u, slots, n);
            surface.scaling.apply(slots, scaled.u, n);
            scaled.size = n;
            for (int k = 0; k < evaluators.size(); k++) {
                Output output = surface.outputs.get(k);
                for (int p = 0; p < output.parts().size(); p++) {
                    evaluators.get(k).get(p).evaluate(scaled);
                    double unit = output.parts().get(p).unit();
                    for (int i = 0; i < n; i++) {
                        parts[p][i] = unit * scaled.mean[i];
                    }
                }
                combination.evaluate(parts, slots[slots.length - surface.width + output.position()], n);
            }
            limitState.evaluate(slots, points.mean, n);
            exact.finish(points);
        }
    }
}
