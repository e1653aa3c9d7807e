package dev.tailbound.worker.limitstate;

import dev.tailbound.common.formula.BlockEvaluator;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.formula.PiecewiseFormula;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.common.surrogate.kriging.Warp;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The work arrays with which one thread evaluates a {@link ComposedLimitState}. */
final class ComposedEvaluator implements ResponseSurface.Evaluator {
    /** The secant spans this many deviations. */
    private static final double SPAN = 2;

    private static final double HUGE = 1e100;
    private static final double TINY = 1e-150;

    /** An output's values: the predicted one, a secant's two ends, and its two bounds. */
    private record Values(double[] middle, double[] below, double[] above, double[] lower, double[] upper) {}

    private final ComposedLimitState state;
    private final int first;
    private final int[] used;
    private final int[][] reads;
    private final boolean readsVariables;
    private final List<ResponseSurface.Evaluator> surfaces;
    private final Map<Integer, ResponseSurface.Evaluator> halfWidths = new HashMap<>();
    private final List<BlockEvaluator> pieces;
    private final BlockEvaluator extremes;
    private final BlockEvaluator whole;
    private final double[][] slots;
    private final Values[] values;
    private final double[][] means;
    private final double[][] scores;
    private final double[][] lowers;
    private final double[][] uppers;
    private final double[][] work = new double[2][0];

    ComposedEvaluator(ComposedLimitState state) {
        this.state = state;
        PiecewiseFormula system = state.system();
        first = state.inputs().names().size();
        used = state.read(system.whole());
        reads = system.pieces().stream().map(state::read).toArray(int[][]::new);
        readsVariables = system.whole().slots().previousSetBit(first - 1) >= 0;
        surfaces = Arrays.stream(used)
                .mapToObj(k -> state.outputs().get(k).warped().evaluator())
                .toList();
        for (int k : used) {
            ResponseSurface halfWidth = state.outputs().get(k).halfWidth();
            if (halfWidth != null) {
                halfWidths.put(k, halfWidth.evaluator());
            }
        }
        pieces = system.pieces().stream().map(Formula::blockEvaluator).toList();
        extremes = system.extremes().blockEvaluator();
        whole = system.whole().blockEvaluator();
        slots = new double[first + state.outputs().size()][0];
        values = new Values[state.outputs().size()];
        means = new double[pieces.size()][0];
        scores = new double[pieces.size()][0];
        lowers = new double[pieces.size()][0];
        uppers = new double[pieces.size()][0];
    }

    @Override
    public void evaluate(Points points) {
        int n = points.size;
        if (work[0].length < points.mean.length) {
            allocate(points.mean.length);
        }
        if (readsVariables) {
            state.inputs().toPhysical(points.u, slots, n);
        }
        for (int j = 0; j < used.length; j++) {
            predict(points, used[j], surfaces.get(j));
        }
        for (int piece = 0; piece < pieces.size(); piece++) {
            evaluatePiece(piece, n);
        }
        extremes.evaluate(means, points.mean, n);
        extremes.evaluate(scores, work[0], n);
        extremes.evaluate(lowers, points.lower, n);
        extremes.evaluate(uppers, points.upper, n);
        for (int i = 0; i < n; i++) {
            double deviation = points.mean[i] / work[0][i];
            points.variance[i] = Math.min(HUGE, deviation * deviation);
        }
        if (pieces.size() > 1) {
            takeSignsOfWhole(points);
        }
    }

    private void allocate(int length) {
        for (double[][] arrays : List.of(slots, means, scores, lowers, uppers, work)) {
            Arrays.setAll(arrays, k -> new double[length]);
        }
        for (int k : used) {
            values[k] = new Values(
                    slots[first + k], new double[length], new double[length], new double[length], new double[length]);
        }
    }

    private void predict(Points points, int output, ResponseSurface.Evaluator surface) {
        int n = points.size;
        Values y = values[output];
        surface.evaluate(points);
        for (int i = 0; i < n; i++) {
            double span = SPAN * Math.sqrt(points.variance[i]);
            y.middle[i] = points.mean[i];
            y.below[i] = points.mean[i] - span;
            y.above[i] = points.mean[i] + span;
        }
        Warp warp = state.outputs().get(output).warp();
        warp.invert(y.middle, n);
        warp.invert(y.below, n);
        warp.invert(y.above, n);
        ResponseSurface.Evaluator halfWidth = halfWidths.get(output);
        if (halfWidth != null) {
            halfWidth.evaluate(points);
            for (int i = 0; i < n; i++) {
                double doubt = SPAN * SPAN * points.variance[i];
                double down = y.middle[i] - y.below[i];
                double up = y.above[i] - y.middle[i];
                y.below[i] = y.middle[i] - Math.sqrt(down * down + doubt);
                y.above[i] = y.middle[i] + Math.sqrt(up * up + doubt);
                y.lower[i] = y.middle[i] - points.mean[i];
                y.upper[i] = y.middle[i] + points.mean[i];
            }
        }
    }

    private void evaluatePiece(int piece, int n) {
        double[] mean = means[piece];
        double[] squares = scores[piece];
        double[] lower = lowers[piece];
        double[] upper = uppers[piece];
        pieces.get(piece).evaluate(slots, mean, n);
        Arrays.fill(squares, 0, n, 0);
        Arrays.fill(lower, 0, n, 0);
        Arrays.fill(upper, 0, n, 0);
        double[] one = work[0];
        double[] other = work[1];
        for (int k : reads[piece]) {
            changes(piece, k, values[k].below, one, n);
            changes(piece, k, values[k].above, other, n);
            for (int i = 0; i < n; i++) {
                double away = Math.copySign(1, mean[i]);
                double towards = Math.min(0, Math.min(away * one[i], away * other[i]));
                squares[i] += towards * towards;
            }
            if (halfWidths.containsKey(k)) {
                changes(piece, k, values[k].lower, one, n);
                changes(piece, k, values[k].upper, other, n);
                for (int i = 0; i < n; i++) {
                    lower[i] += Math.min(0, Math.min(one[i], other[i]));
                    upper[i] += Math.max(0, Math.max(one[i], other[i]));
                }
            }
        }
        for (int i = 0; i < n; i++) {
            // A prediction outside the formula's domain counts as failed, and is in full doubt until a solve says more.
            boolean undefined = Double.isNaN(mean[i]);
            double value = undefined
                    ? -1e-9 * state.system().unit()
                    : Math.max(-HUGE, Math.min(HUGE, mean[i] == 0 ? -TINY : mean[i]));
            mean[i] = value;
            squares[i] = value / (undefined ? state.system().unit() : Math.sqrt(squares[i]) / SPAN + TINY);
            lower[i] += value;
            upper[i] += value;
        }
    }

    /** How a piece changes when one output takes other values. Where it is undefined, it is taken to reach zero. */
    private void changes(int piece, int output, double[] moved, double[] out, int n) {
        slots[first + output] = moved;
        pieces.get(piece).evaluate(slots, out, n);
        slots[first + output] = values[output].middle;
        double[] mean = means[piece];
        for (int i = 0; i < n; i++) {
            double change = (Double.isNaN(out[i]) ? 0 : out[i]) - mean[i];
            out[i] = Double.isNaN(change) ? 0 : Math.max(-HUGE, Math.min(HUGE, change));
        }
    }

    /** The pieces were arranged at the solves, and the formula itself has the last word elsewhere. */
    private void takeSignsOfWhole(Points points) {
        whole.evaluate(slots, work[0], points.size);
        for (int i = 0; i < points.size; i++) {
            if ((work[0][i] > 0) != (points.mean[i] > 0)) {
                double shift = -2 * points.mean[i];
                points.mean[i] += shift;
                points.lower[i] += shift;
                points.upper[i] += shift;
            }
        }
    }
}
