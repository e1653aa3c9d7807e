package dev.tailbound.driver.reliability.enclose;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.driver.reliability.simulation.ProbabilityEstimate;
import dev.tailbound.driver.reliability.simulation.SampleEstimate;
import java.util.Locale;

/**
 * What each source of error adds to (upper - lower) / (upper + lower) of a bracketed count's interval. The three add up
 * to that ratio.
 */
record ErrorWidths(double mesh, double surrogate, double sampling) {
    static ErrorWidths of(SampleEstimate count) {
        Interval all = count.interval();
        if (all.middle() == 0) {
            return new ErrorWidths(0, 0, 1);
        }
        double mesh = count.range().halfWidth();
        double learnt = count.bracket()
                .map(ProbabilityEstimate::surrogate)
                .reduce(Interval::hull)
                .orElseThrow()
                .halfWidth();
        return new ErrorWidths(
                mesh / all.middle(), (learnt - mesh) / all.middle(), (all.halfWidth() - learnt) / all.middle());
    }

    double total() {
        return mesh + surrogate + sampling;
    }

    /** Names the largest error, and gives them all. */
    String describe(double tolerance) {
        double most = Math.max(mesh, Math.max(surrogate, sampling));
        return String.format(
                Locale.ROOT,
                "the interval reached %.3g against a tolerance of %.3g, and the %s error dominates (mesh %.2g, surrogate %.2g, sampling %.2g)",
                total(),
                tolerance,
                most == mesh ? "mesh" : most == surrogate ? "surrogate" : "sampling",
                mesh,
                surrogate,
                sampling);
    }
}
