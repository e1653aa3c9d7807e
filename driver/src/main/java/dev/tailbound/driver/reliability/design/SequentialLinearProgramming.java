package dev.tailbound.driver.reliability.design;

import dev.tailbound.common.surface.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;

/**
 * Minimises a cost over the unit cube, subject to constraints that must be at least 0. Each step is a linear programme in a trust
 * region, on the cost plus a multiple of the worst violations (Fletcher 1987, chapter 14). Where nothing is feasible, it
 * therefore ends where they are least. Soft constraints and hard ones each have their own, so that hard ones can be scaled to win.
 */
final class SequentialLinearProgramming {
    private static final double PENALTY = 100;
    private static final double DIFFERENCE = 5e-4;
    private static final double SMALLEST_REGION = 1e-4;
    private static final int MOST_STEPS = 60;

    /** A point with its values: the cost, then so many {@code soft} constraints, and then the hard ones. */
    record Point(double[] at, double[] values, int soft) {
        double violation() {
            return worst(1, 1 + soft) + worst(1 + soft, values.length);
        }

        double merit() {
            return values[0] + PENALTY * violation();
        }

        Point moved(double[] to, UnaryOperator<double[]> function) {
            return new Point(to, function.apply(to), soft);
        }

        private double worst(int from, int to) {
            return Math.max(0, -Arrays.stream(values, from, to).min().orElse(0));
        }
    }

    private SequentialLinearProgramming() {}

    static Point minimise(UnaryOperator<double[]> function, int soft, double[] start, double firstRegion) {
        Point best = new Point(start, function.apply(start), soft);
        double region = firstRegion;
        double[][] slopes = slopes(function, best);
        for (int step = 0; step < MOST_STEPS && region > SMALLEST_REGION; step++) {
            Point planned = plan(best, slopes, region);
            double promised = best.merit() - planned.merit();
            if (!(promised > 1e-7)) {
                break;
            }
            Point trial = best.moved(planned.at(), function);
            if (best.merit() - trial.merit() < 0.1 * promised && trial.violation() > 0) {
                // A good step along a curved constraint leaves it, so it is brought back before it is judged.
                double[] back = plan(trial, slopes, 0.3 * region).at();
                trial = best.moved(back, function);
            }
            double gained = best.merit() - trial.merit();
            region =
                    gained > 0.7 * promised ? Math.min(0.5, 2 * region) : gained > 0.1 * promised ? region : region / 3;
            if (gained > 0) {
                best = trial;
                slopes = slopes(function, best);
            }
        }
        return best;
    }

    private static double[][] slopes(UnaryOperator<double[]> function, Point point) {
        double[][] slopes = new double[point.values().length][point.at().length];
        for (int k = 0; k < point.at().length; k++) {
            double[] moved = point.at().clone();
            double step = moved[k] > 0.5 ? -DIFFERENCE : DIFFERENCE;
            moved[k] += step;
            double[] values = function.apply(moved);
            for (int i = 0; i < values.length; i++) {
                slopes[i][k] = (values[i] - point.values()[i]) / step;
            }
        }
        return slopes;
    }

    /** The unknowns are the distances from the region's lower corner, and then the two violations. */
    private static Point plan(Point from, double[][] slopes, double region) {
        int n = from.at().length;
        double[] corner = Arrays.stream(from.at())
                .map(share -> Math.max(0, share - region))
                .toArray();
        List<LinearConstraint> rows = new ArrayList<>();
        for (int k = 0; k < n; k++) {
            double[] axis = new double[n + 2];
            axis[k] = 1;
            rows.add(new LinearConstraint(axis, Relationship.LEQ, Math.min(1, from.at()[k] + region) - corner[k]));
        }
        double[] atCorner = linear(from, slopes, corner);
        for (int i = 1; i < slopes.length; i++) {
            rows.add(new LinearConstraint(
                    i <= from.soft() ? extended(slopes[i], 1, 0) : extended(slopes[i], 0, 1),
                    Relationship.GEQ,
                    -atCorner[i]));
        }
        double[] solution = new SimplexSolver(1e-9)
                .optimize(
                        new LinearObjectiveFunction(extended(slopes[0], PENALTY, PENALTY), 0),
                        new LinearConstraintSet(rows),
                        GoalType.MINIMIZE,
                        new NonNegativeConstraint(true),
                        PivotSelectionRule.BLAND)
                .getPoint();
        double[] at = IntStream.range(0, n)
                .mapToDouble(k -> Math.max(0, Math.min(1, corner[k] + solution[k])))
                .toArray();
        return new Point(at, linear(from, slopes, at), from.soft());
    }

    private static double[] linear(Point from, double[][] slopes, double[] at) {
        return IntStream.range(0, slopes.length)
                .mapToDouble(i -> from.values()[i] + Vectors.dot(slopes[i], at) - Vectors.dot(slopes[i], from.at()))
                .toArray();
    }

    private static double[] extended(double[] row, double... last) {
        return DoubleStream.concat(Arrays.stream(row), DoubleStream.of(last)).toArray();
    }
}
