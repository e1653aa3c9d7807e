package dev.tailbound.worker.lifetime;

import dev.tailbound.common.kernel.SplitMix;
import dev.tailbound.common.study.TimeSpec;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * One history of the processes, drawn through a given instant. Its instants are the two ends of the span, a grid with a
 * random offset, and the pulses. Not thread-safe.
 */
final class SamplePath {
    /** The grid's instants are numbered modulo this, so that coarser grids can be read from the same path. */
    static final int RESIDUES = 16;

    /** The kind of the first and the last instant. */
    static final int END = -1 - RESIDUES;

    int size;
    double[] times = new double[0];

    /** The process that has a pulse at each instant; or −1 − the residue of an instant of the grid; or {@link #END}. */
    int[] kinds = new int[0];

    final double[][] scores;

    private final TimeSpec time;
    private final int steps;
    private final List<NormalProcess> processes;
    private final double[] nextPulse;
    private final long[] streams;
    private int known;

    SamplePath(TimeSpec time, int steps) {
        this.time = time;
        this.steps = steps;
        processes = time.processes().stream()
                .map(process -> new NormalProcess(process.correlation()))
                .toList();
        scores = new double[processes.size()][0];
        nextPulse = new double[processes.size() + 1];
        streams = new long[processes.size()];
    }

    /** Becomes a path on which the processes are as they are at one instant of a block. */
    void draw(long key, Anchor anchor, Instants block, int index) {
        layOut(key, anchor, block.times[index]);
        for (int j = 0; j < scores.length; j++) {
            processes.get(j).draw(SplitMix.child(key, j), times, size, known, block.scores[j][index], scores[j]);
        }
    }

    /** Given a pulse at one instant, the others are still a Poisson process (Slivnyak's theorem). */
    private void layOut(long key, Anchor anchor, double instant) {
        double span = time.span();
        double step = span / steps;
        boolean onGrid = anchor.kind() == Anchor.Kind.GRID || anchor.kind() == Anchor.Kind.NONE;
        int through = onGrid ? Math.min(steps - 1, (int) (instant / step)) : -1;
        double offset = onGrid ? Math.max(0, instant - through * step) : step * SplitMix.uniform(key, 0);
        int given = streams.length;
        for (int j = 0; j < given; j++) {
            streams[j] = SplitMix.child(key, -1 - j);
            nextPulse[j] = gap(j, 0);
        }
        nextPulse[given] = anchor.kind() == Anchor.Kind.PULSE ? instant : Double.POSITIVE_INFINITY;
        size = 0;
        known = 0;
        add(0, END);
        int soonest = soonest();
        for (int k = 0; k <= steps; k++) {
            double t = k == steps ? span : Math.min(span, offset + k * step);
            for (; nextPulse[soonest] <= t; soonest = soonest()) {
                known = soonest == given ? size : known;
                add(nextPulse[soonest], soonest == given ? anchor.process() : soonest);
                nextPulse[soonest] += soonest == given ? Double.POSITIVE_INFINITY : gap(soonest, size);
            }
            known = k == through ? size : known;
            add(t, k == steps ? END : -1 - k % RESIDUES);
        }
        known = anchor.kind() == Anchor.Kind.END ? size - 1 : known;
    }

    private double gap(int process, int draw) {
        double rate = time.processes().get(process).rate();
        return rate > 0 ? -FastMath.log(SplitMix.uniform(streams[process], draw)) / rate : Double.POSITIVE_INFINITY;
    }

    private int soonest() {
        int soonest = 0;
        for (int j = 1; j < nextPulse.length; j++) {
            soonest = nextPulse[j] < nextPulse[soonest] ? j : soonest;
        }
        return soonest;
    }

    private void add(double t, int kind) {
        if (size == times.length) {
            int length = Math.max(steps + 2, size + size / 8 + 64);
            times = Arrays.copyOf(times, length);
            kinds = Arrays.copyOf(kinds, length);
            Arrays.setAll(scores, j -> new double[length]);
        }
        times[size] = t;
        kinds[size++] = kind;
    }
}
