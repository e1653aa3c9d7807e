package dev.tailbound.worker.limitstate;

import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.formula.PiecewiseFormula;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.common.surface.ShiftedSurface;
import dev.tailbound.common.surrogate.kriging.Warp;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A limit state applied exactly to surrogates of a model's outputs.
 *
 * <p>Their uncertainty is carried through each smooth piece by a secant at two deviations, which gives the piece a
 * score: its value over its deviation. The scores go through the same minima and maxima as the values, so a piece that
 * is in doubt is seen even where another is the least. The variance is the one that gives the system that score.
 *
 * @param outputs they fill the slots that follow the variables
 */
public record ComposedLimitState(JointDistribution inputs, List<Output> outputs, PiecewiseFormula system)
        implements ResponseSurface {
    /**
     * The surrogate of one output.
     *
     * @param warped in the units of {@code warp}
     * @param halfWidth of the output's bounds, in its own units; null if it has none
     */
    public record Output(
            ResponseSurface warped, Warp warp, @Nullable ResponseSurface halfWidth) {}

    /** The same limit state, with every output but one taken as exact. */
    public ComposedLimitState doubtingOnly(int output) {
        return new ComposedLimitState(
                inputs,
                IntStream.range(0, outputs.size())
                        .mapToObj(k -> k == output
                                ? outputs.get(k)
                                : new Output(
                                        new ShiftedSurface(outputs.get(k).warped, 0, 0), outputs.get(k).warp, null))
                        .toList(),
                system);
    }

    /** The outputs that a formula reads. */
    public int[] read(Formula formula) {
        int first = inputs.names().size();
        return formula.slots().stream()
                .filter(slot -> slot >= first)
                .map(slot -> slot - first)
                .toArray();
    }

    @Override
    public double cost() {
        double cost = inputs.cost();
        for (int k : read(system.whole())) {
            Output output = outputs.get(k);
            cost += 10 + output.warped.cost() + (output.halfWidth == null ? 0 : output.halfWidth.cost());
        }
        for (Formula piece : system.pieces()) {
            cost += (3 + piece.cost()) * (1 + 3 * read(piece).length);
        }
        return cost;
    }

    @Override
    public Evaluator evaluator(double... levels) {
        return new ComposedEvaluator(this);
    }
}
