package dev.tailbound.common.surrogate.kriging;

import dev.tailbound.common.surface.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Limited-memory BFGS, projected on a box (Nocedal and Wright 2006, algorithm 7.4), for variables of order one.
 * Commons Math has no bounded method that uses gradients.
 *
 * @param tolerance the search ends when two steps in a row gain less than this
 */
record BoxMinimiser(double[] lower, double[] upper, double tolerance, int steps) {
    private static final double LONGEST_MOVE = 2;

    /** The objective at one point. The gradient is asked for only where a step is accepted. */
    interface Value {
        double value();

        double[] gradient();
    }

    private record Change(double[] step, double[] gradient, double product) {}

    /** The least value found, or null if the objective, which is null where undefined, is so at the start. */
    <V extends Value> @Nullable V minimise(Function<double[], @Nullable V> objective, double[] start) {
        double[] x = move(start, 0, start);
        V best = objective.apply(x);
        if (best == null) {
            return null;
        }
        double[] gradient = best.gradient();
        List<Change> history = new ArrayList<>();
        int idle = 0;
        for (int step = 0; step < steps && idle < 2; step++) {
            double[] direction = direction(x, gradient, history);
            V next = null;
            double[] trial = x;
            for (double length = 1; length > 0.01 && next == null; length *= 0.3) {
                trial = move(x, length, direction);
                V value = objective.apply(trial);
                next = value != null && value.value() < best.value() ? value : null;
            }
            if (next == null) {
                idle += history.isEmpty() ? 2 : 1;
                history.clear();
                continue;
            }
            idle = best.value() - next.value() < tolerance ? idle + 1 : 0;
            double[] nextGradient = next.gradient();
            history.add(change(x, trial, gradient, nextGradient));
            x = trial;
            gradient = nextGradient;
            best = next;
        }
        return best;
    }

    private static Change change(double[] from, double[] to, double[] before, double[] after) {
        double[] step = to.clone();
        double[] gradient = after.clone();
        Vectors.addTo(step, -1, from);
        Vectors.addTo(gradient, -1, before);
        for (int k = 0; k < step.length; k++) {
            gradient[k] = step[k] == 0 ? 0 : gradient[k];
        }
        return new Change(step, gradient, Vectors.dot(step, gradient));
    }

    private double[] direction(double[] x, double[] gradient, List<Change> changes) {
        List<Change> history =
                changes.stream().filter(change -> change.product() > 1e-10).toList();
        double[] direction = Vectors.scaled(gradient, -1);
        holdAtBounds(x, gradient, direction);
        double[] alphas = new double[history.size()];
        for (int i = history.size() - 1; i >= 0; i--) {
            Change change = history.get(i);
            alphas[i] = Vectors.dot(change.step(), direction) / change.product();
            Vectors.addTo(direction, -alphas[i], change.gradient());
        }
        if (history.isEmpty()) {
            direction = Vectors.scaled(direction, 0.5 / Math.max(Vectors.norm(direction), 1e-3));
        } else {
            Change last = history.get(history.size() - 1);
            direction = Vectors.scaled(direction, last.product() / Vectors.dot(last.gradient(), last.gradient()));
        }
        for (int i = 0; i < history.size(); i++) {
            Change change = history.get(i);
            double beta = Vectors.dot(change.gradient(), direction) / change.product();
            Vectors.addTo(direction, alphas[i] - beta, change.step());
        }
        holdAtBounds(x, gradient, direction);
        double longest = 0;
        for (double component : direction) {
            longest = Math.max(longest, Math.abs(component));
        }
        return Vectors.scaled(direction, Math.min(1, LONGEST_MOVE / longest));
    }

    private void holdAtBounds(double[] x, double[] gradient, double[] direction) {
        for (int k = 0; k < x.length; k++) {
            if ((x[k] <= lower[k] && gradient[k] > 0) || (x[k] >= upper[k] && gradient[k] < 0)) {
                direction[k] = 0;
            }
        }
    }

    private double[] move(double[] x, double length, double[] direction) {
        double[] moved = new double[x.length];
        for (int k = 0; k < x.length; k++) {
            moved[k] = Math.max(lower[k], Math.min(upper[k], x[k] + length * direction[k]));
        }
        return moved;
    }
}
