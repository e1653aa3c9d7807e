package dev.tailbound.worker.limitstate;

import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.formula.Operation;
import dev.tailbound.common.formula.Step;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.sampling.CellGrid;
import dev.tailbound.common.sampling.SafeCells;
import dev.tailbound.common.surrogate.kriging.Warp;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Settles whole cells for a {@link ComposedLimitState}. Each output's curvature bounds it over a cell, with
 * {@link ResponseSurface#CERTAIN} deviations and the widest error of the mesh either way, and interval arithmetic carries those ranges through the limit state.
 */
public final class ComposedCells {
    /** Interval arithmetic passes over the values at which these are undefined, and those must not count as safe. */
    private static final Set<Operation> PARTIAL =
            EnumSet.of(Operation.SQRT, Operation.LOG, Operation.LOG10, Operation.ASIN, Operation.ACOS, Operation.POWER);

    private ComposedCells() {}

    /** The cells in which the limit state is certainly above {@code level}; null if they cannot be told, or would not pay. */
    public static @Nullable SafeCells safe(ComposedLimitState state, double level, long points) {
        JointDistribution inputs = state.inputs();
        Formula formula = state.system().rescaled();
        int first = inputs.names().size();
        boolean readsVariables = formula.slots().previousSetBit(first - 1) >= 0;
        CellGrid grid = CellGrid.of(inputs.dimension(), points);
        if (grid == null
                || (readsVariables && !inputs.isIndependent())
                || formula.steps().stream().map(Step::operation).anyMatch(PARTIAL::contains)) {
            return null;
        }
        int[] used = state.read(formula);
        double[] widening = new double[used.length];
        double[][] lower = new double[used.length][];
        double[][] negatedUpper = new double[used.length][];
        for (int j = 0; j < used.length; j++) {
            ComposedLimitState.Output output = state.outputs().get(used[j]);
            widening[j] = output.halfWidth() instanceof HalfWidthSurface band ? band.greatest() : 0;
            double[] least = grid.least(output.warped(), 1);
            if (least == null || (output.halfWidth() != null && widening[j] == 0)) {
                return null;
            }
            lower[j] = least;
            negatedUpper[j] = Objects.requireNonNull(grid.least(output.warped(), -1));
        }
        double[][] edges = readsVariables ? physicalEdges(inputs, grid) : new double[0][];
        int[] random = inputs.randomVariables();
        double[] means = inputs.means();
        Interval[] box = new Interval[first + state.outputs().size()];
        Arrays.setAll(box, slot -> Interval.point(slot < first ? means[slot] : 0));
        return SafeCells.where(grid, cell -> {
            for (int j = 0; j < used.length; j++) {
                if (!Double.isFinite(lower[j][cell] + negatedUpper[j][cell])) {
                    return false;
                }
                Warp warp = state.outputs().get(used[j]).warp();
                box[first + used[j]] = between(
                        warp.invert(lower[j][cell]) - widening[j], warp.invert(-negatedUpper[j][cell]) + widening[j]);
            }
            for (int k = 0; readsVariables && k < random.length; k++) {
                int slice = grid.slice(cell, k);
                box[random[k]] = between(edges[slice][random[k]], edges[slice + 1][random[k]]);
            }
            return used.length > 0 && formula.enclose(box).lower() > level;
        });
    }

    /** The variables at each edge of the slices. */
    private static double[][] physicalEdges(JointDistribution inputs, CellGrid grid) {
        return Arrays.stream(grid.edges(), 0, (1 << grid.bits()) + 1)
                .mapToObj(edge -> inputs.toPhysical(DoubleStream.generate(() -> edge)
                        .limit(grid.dimension())
                        .toArray()))
                .toArray(double[][]::new);
    }

    private static Interval between(double one, double other) {
        return new Interval(Math.min(one, other), Math.max(one, other));
    }
}
