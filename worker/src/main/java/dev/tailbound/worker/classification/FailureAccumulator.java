package dev.tailbound.worker.classification;

import dev.tailbound.common.kernel.Kernels;
import dev.tailbound.common.surface.Points;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.common.surface.Side;
import dev.tailbound.worker.classification.FailureSums.Sum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** Adds up a tally. Within a block, sums are floating and in the points' order; across blocks they are exact. */
final class FailureAccumulator {
    private static final double BAND = 2;
    private static final double CERTAIN_SQUARED = ResponseSurface.CERTAIN * ResponseSurface.CERTAIN;

    private final CandidateSelection selection;
    private final boolean independent;
    private final ExactSums sums;
    private final List<PriorityQueue<Candidate>> candidates = new ArrayList<>();
    /** For each contour, the least priority that can still join its candidates. */
    private final double[] entry;

    private final int[] notable;
    private List<Candidate> nearest = List.of();

    FailureAccumulator(Classification pass) {
        selection = pass.selection();
        independent = pass.population().independent();
        sums = ExactSums.zeros(FailureSums.SUMS * pass.contours().size()
                + 2 * pass.population().dimension());
        pass.contours().forEach(contour -> candidates.add(new PriorityQueue<>(Comparator.reverseOrder())));
        entry = new double[pass.contours().size()];
        Arrays.fill(entry, -Double.MAX_VALUE);
        notable = new int[pass.population().blockSize() + 1];
    }

    /** Counts one block, which holds the values of the contour's surface. */
    void count(Points points, int contour, double level, Side side) {
        double[] values = points.values(side);
        int count = Kernels.get().listNotAbove(values, points.variance, level, CERTAIN_SQUARED, points.size, notable);
        double failed = 0;
        double squared = 0;
        double barelyFailed = 0;
        double barelySafe = 0;
        double wronglyFailed = 0;
        double wronglySafe = 0;
        int failures = 0;
        for (int n = 0; n < count; n++) {
            int i = notable[n];
            double margin = values[i] - level;
            double weight = points.weight[i];
            boolean fails = values[i] <= level;
            if (fails) {
                failed += weight;
                squared += weight * weight;
                notable[failures++] = i;
            }
            if (margin * margin < CERTAIN_SQUARED * points.variance[i]) {
                double deviation = Math.sqrt(points.variance[i]);
                double u = Math.abs(margin) / deviation;
                double doubt = weight * NormalTail.beyond(u);
                // A product, since the processor could not predict a branch.
                double barely = weight * (0.5 - Math.copySign(0.5, u - BAND));
                if (fails) {
                    barelyFailed += barely;
                    wronglyFailed += doubt;
                } else {
                    barelySafe += barely;
                    wronglySafe += doubt;
                }
                double priority = selection.priority(points.u[0][i], weight, u, deviation, doubt);
                if (priority >= entry[contour]) {
                    admit(contour, new Candidate(points.point(i), priority, doubt));
                }
            }
        }
        sums.add(FailureSums.index(contour, Sum.FAILED), failed);
        sums.add(FailureSums.index(contour, Sum.SQUARED), independent ? squared : failed * failed);
        sums.add(FailureSums.index(contour, Sum.BARELY_FAILED), barelyFailed);
        sums.add(FailureSums.index(contour, Sum.BARELY_SAFE), barelySafe);
        sums.add(FailureSums.index(contour, Sum.WRONGLY_FAILED), wronglyFailed);
        sums.add(FailureSums.index(contour, Sum.WRONGLY_SAFE), wronglySafe);
        if (contour == 0 && failures > 0) {
            describe(points, failures);
        }
    }

    private void admit(int contour, Candidate candidate) {
        PriorityQueue<Candidate> best = candidates.get(contour);
        best.add(candidate);
        if (best.size() > selection.size()) {
            best.remove();
        }
        if (best.size() == selection.size()) {
            entry[contour] =
                    best.isEmpty() ? Double.POSITIVE_INFINITY : best.element().priority();
        }
    }

    /** Adds the moments of the listed failures, and looks for the nearest. */
    private void describe(Points points, int failures) {
        double[] squares = new double[failures];
        for (int k = 0; k < points.dimension(); k++) {
            double first = 0;
            double second = 0;
            for (int n = 0; n < failures; n++) {
                double u = points.u[k][notable[n]];
                first += points.weight[notable[n]] * u;
                second += points.weight[notable[n]] * u * u;
                squares[n] += u * u;
            }
            sums.add(FailureSums.SUMS * candidates.size() + 2 * k, first);
            sums.add(FailureSums.SUMS * candidates.size() + 2 * k + 1, second);
        }
        for (int n = 0; n < failures; n++) {
            if (nearest.isEmpty() || -squares[n] > nearest.get(0).priority()) {
                nearest = List.of(new Candidate(points.point(notable[n]), -squares[n], 0));
            }
        }
    }

    FailureSums sums(long size, long evaluations) {
        return new FailureSums(
                size,
                evaluations,
                sums,
                candidates.stream().map(best -> best.stream().sorted().toList()).toList(),
                nearest);
    }
}
