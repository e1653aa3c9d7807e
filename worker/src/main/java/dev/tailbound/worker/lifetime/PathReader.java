package dev.tailbound.worker.lifetime;

import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.surface.Points;
import java.util.Arrays;

/** Evaluates the limit state along a path, and keeps what happened on it. Not thread-safe. */
final class PathReader {
    private static final int CHUNK = 512;

    /** A moment is measured down to the step over 4 to this power. */
    private static final int RUNGS = 10;

    /** The probability of each {@link PathEvent}, given the path. For a coarser grid that is the mean over its offsets. */
    final double[] events = new double[PathEvent.COUNT];

    /** How many instants between the ends may fail, and whether each end may. */
    int inner;

    boolean atStart;
    boolean atEnd;

    /** The time of the first failure; NaN if there is none. */
    double firstPassage;

    /** The least of the surrogate's values over their deviations, and the point of its chart that has it. */
    double score;

    double[] weakest = new double[0];

    private final InstantLimitState state;
    private final Instants chunk;
    private int residues;
    private double[] values = new double[0];

    PathReader(InstantLimitState state) {
        this.state = state;
        chunk = new Instants(state, CHUNK);
    }

    /**
     * Reads a path whose variables are those of one instant of {@code anchors}.
     *
     * @param remote whether the path is so unlikely that an undefined limit state counts as failed, and does not end the run
     */
    void read(SamplePath path, Instants anchors, int index, boolean remote) {
        Arrays.fill(events, 0);
        inner = 0;
        residues = 0;
        atStart = false;
        atEnd = false;
        firstPassage = Double.NaN;
        score = Double.POSITIVE_INFINITY;
        values = values.length < path.size ? new double[path.times.length] : values;
        chunk.holdVariables(anchors, index, Math.min(CHUNK, path.size));
        for (int from = 0; from < path.size; from += CHUNK) {
            int count = Math.min(CHUNK, path.size - from);
            System.arraycopy(path.times, from, chunk.times, 0, count);
            System.arraycopy(path.kinds, from, chunk.pulses, 0, count);
            for (int j = 0; j < path.scores.length; j++) {
                System.arraycopy(path.scores[j], from, chunk.scores[j], 0, count);
            }
            chunk.evaluate(count);
            System.arraycopy(chunk.values.mean, 0, values, from, count);
            for (int i = 0; i < count; i++) {
                if (!(chunk.least[i] > 0)) {
                    note(path, from + i, i, remote);
                }
            }
        }
        events[PathEvent.FAILS.index()] = residues == 0 ? 0 : 1;
        events[PathEvent.FAILS_AT_2_STEPS.index()] = shareOfOffsets(2);
        events[PathEvent.FAILS_AT_4_STEPS.index()] = shareOfOffsets(4);
        events[PathEvent.FAILS_AT_16_STEPS.index()] = shareOfOffsets(16);
    }

    private void note(SamplePath path, int position, int i, boolean remote) {
        Points at = chunk.values;
        if (Double.isNaN(chunk.least[i]) && !remote) {
            throw new RunFailedException((state.response() instanceof InstantLimitState.Exact exact
                            ? exact.formula().where() + ": "
                            : "")
                    + "the limit state is not a number (NaN) at " + chunk.describe(i)
                    + ". Such a point cannot be counted as safe: truncate the variable, or define the formula"
                    + " there");
        }
        int kind = path.kinds[position];
        atStart |= position == 0;
        atEnd |= position == path.size - 1;
        inner += kind == SamplePath.END ? 0 : 1;
        boolean fails = !(at.mean[i] > 0);
        if (fails) {
            firstPassage = residues == 0 ? crossing(path, position) : firstPassage;
            residues |= kind >= 0 || kind == SamplePath.END ? (1 << SamplePath.RESIDUES) - 1 : 1 << (-1 - kind);
        }
        if (at.dimension() == 0) {
            Arrays.fill(events, PathEvent.SURROGATE_MAY_FAIL.index(), events.length, 1);
            return;
        }
        double deviation = Math.sqrt(at.variance[i]);
        double band = Instants.BAND * deviation;
        mark(PathEvent.SURROGATE_MAY_FAIL, at.mean[i] - band);
        mark(PathEvent.SURROGATE_MUST_FAIL, at.mean[i] + band);
        mark(PathEvent.MESH_MAY_FAIL, at.lower[i]);
        mark(PathEvent.MESH_MUST_FAIL, at.upper[i]);
        mark(PathEvent.MAY_FAIL, chunk.least[i]);
        mark(PathEvent.MUST_FAIL, at.upper[i] + band);
        if (at.mean[i] / deviation < score) {
            score = at.mean[i] / deviation;
            weakest = at.point(i);
        }
    }

    private void mark(PathEvent event, double value) {
        if (!(value > 0)) {
            events[event.index()] = 1;
        }
    }

    /** A pulse fails when it comes. Otherwise the limit state is taken as linear since the last instant without one. */
    private double crossing(SamplePath path, int position) {
        if (position == 0 || path.kinds[position] >= 0) {
            return path.times[position];
        }
        int before = position - 1;
        while (path.kinds[before] >= 0) {
            before--;
        }
        double share = values[before] / (values[before] - values[position]);
        return share > 0 && share < 1
                ? path.times[before] + share * (path.times[position] - path.times[before])
                : path.times[position];
    }

    private double shareOfOffsets(int coarsening) {
        int folded = 0;
        for (int shift = 0; shift < SamplePath.RESIDUES; shift += coarsening) {
            folded |= residues >> shift;
        }
        return (double) Integer.bitCount(folded & ((1 << coarsening) - 1)) / coarsening;
    }

    /**
     * Roughly for how many steps the failure at an anchor would last if the processes stood still, up to one. A grid meets a
     * shorter moment only that often, and coarser grids would not reveal how much it misses.
     */
    double duration(Instants anchors, int index, double step) {
        int count = 2 * RUNGS;
        chunk.holdVariables(anchors, index, count);
        for (int i = 0; i < count; i++) {
            double t = anchors.times[index] + (i < RUNGS ? 1 : -1) * Math.scalb(step, -2 * (i % RUNGS));
            chunk.times[i] = Math.max(0, Math.min(state.time().span(), t));
            chunk.pulses[i] = Anchor.NO_PULSE;
            for (int j = 0; j < chunk.scores.length; j++) {
                chunk.scores[j][i] = anchors.scores[j][index];
            }
        }
        chunk.evaluate(count);
        double duration = 0;
        for (int side = 0; side < count; side += RUNGS) {
            int rung = RUNGS;
            while (rung > 0 && !(chunk.least[side + rung - 1] > 0)) {
                rung--;
            }
            duration += Math.scalb(2.0, -2 * rung);
        }
        return Math.min(1, duration);
    }
}
