package dev.tailbound.worker.cascade;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.kernel.Kernels;
import dev.tailbound.common.surface.Points;
import dev.tailbound.worker.affine.AffineForm;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Carries the reduced bounds of a block's points through the limit states, by interval arithmetic. Not thread-safe. */
final class CascadeEvaluator {
    final int capacity;
    private final Cascade cascade;
    private final ReducedSolver solver;
    private final double[][] x;

    /** The variables that a limit state reads itself. */
    private final int[] read;

    private final Interval[] box;
    private final double[] middle;
    private int size;

    CascadeEvaluator(Cascade cascade, int capacity) {
        this.cascade = cascade;
        this.capacity = capacity;
        int variables = cascade.inputs().names().size();
        solver = new ReducedSolver(cascade.bounds(), capacity);
        x = new double[variables][capacity + Kernels.PADDING];
        read = cascade.limitStates().stream()
                .flatMapToInt(formula -> formula.slots().stream())
                .filter(slot -> slot < variables)
                .distinct()
                .toArray();
        box = new Interval[variables + cascade.outputs()];
        middle = new double[box.length];
    }

    /** Takes points of standard normal space. */
    void enter(Points points) {
        size = points.size;
        cascade.inputs().toPhysical(points.u, x, size);
        solver.prepare(x, size);
    }

    void enterPhysical(List<double[]> points) {
        size = points.size();
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < x.length; k++) {
                x[k][i] = points.get(i)[k];
            }
        }
        solver.prepare(x, size);
    }

    boolean isPossible(int point) {
        return solver.isPossible(point);
    }

    /** Gives {@code reader} each of some possible points, at which it may call {@link #enclose} and {@link #middle}. */
    void solve(int stage, int[] points, int count, IntConsumer reader) {
        List<AffineForm.Gauge> gauges = cascade.bounds().form().gauges();
        solver.solve(stage, points, count, point -> {
            for (int slot : read) {
                middle[slot] = x[slot][point];
                box[slot] = Interval.point(middle[slot]);
            }
            for (int k = 0; k < gauges.size(); k++) {
                int slot = x.length + gauges.get(k).output();
                box[slot] = solver.enclosure(k).interval();
                // An output of which nothing is known leaves the point open, and does not make it undefined.
                middle[slot] = Double.isFinite(box[slot].halfWidth()) ? box[slot].middle() : 0;
            }
            reader.accept(point);
        });
    }

    Interval enclose(int limitState) {
        return cascade.limitStates().get(limitState).enclose(box);
    }

    double middle(int limitState) {
        return cascade.limitStates().get(limitState).value(middle);
    }

    /** Writes one limit state's middle at every point, from {@code first} on. */
    void middles(int limitState, int stage, double[] out, int first) {
        Arrays.fill(out, first, first + size, Double.NaN);
        int[] possible = IntStream.range(0, size).filter(solver::isPossible).toArray();
        solve(stage, possible, possible.length, point -> out[first + point] = middle(limitState));
    }
}
