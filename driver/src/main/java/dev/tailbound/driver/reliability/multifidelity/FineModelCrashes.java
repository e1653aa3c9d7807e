package dev.tailbound.driver.reliability.multifidelity;

import dev.tailbound.common.fault.RunFailedException;
import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.model.Request;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.study.Study;
import dev.tailbound.common.surface.ResponseSurface;
import dev.tailbound.driver.reliability.form.CrashRegions;
import dev.tailbound.driver.service.Solver;
import dev.tailbound.worker.limitstate.OverriddenSurface;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where the fine model crashes, as far as the training design shows. Kriging would carry on smoothly across such a region,
 * so it is traced on the fine model and counted as {@code on_error} says.
 *
 * @param regions half-spaces, by their nearest points
 * @param standIn the limit state that a crashed point is given; its sign says how it counts
 * @param calls the solves that tracing took
 */
record FineModelCrashes(List<double[]> regions, double standIn, long calls) {
    static FineModelCrashes trace(Study study, TrainingDesign design, Solver solver) {
        JointDistribution inputs = study.inputs();
        List<Integer> crashed = IntStream.range(0, design.points().size())
                .filter(i -> design.fine().get(i).crashed())
                .boxed()
                .toList();
        if (crashed.isEmpty()) {
            return new FineModelCrashes(List.of(), 1, 0);
        }
        long left = study.method().maxCallsOr(Long.MAX_VALUE) - design.calls() - 2;
        long[] calls = {0};
        List<double[]> regions = new CrashRegions(points -> {
                    calls[0] += points.size();
                    if (calls[0] > left) {
                        throw new RunFailedException(
                                "the fine model crashed on its design, and max_calls leaves too few solves to find"
                                        + " where it does");
                    }
                    return solver
                            .evaluate(points.stream()
                                    .map(u -> new Request(inputs.toPhysical(u), study.finest(), false))
                                    .toList())
                            .stream()
                            .map(Evaluation::crashed)
                            .toList();
                })
                .around(
                        crashed.stream()
                                .map(i -> inputs.toStandard(design.points().get(i)))
                                .toList(),
                        true);
        return new FineModelCrashes(
                regions, design.fine().get(crashed.get(0)).g().raw(), calls[0]);
    }

    /** The regions, if they count as failures. */
    List<double[]> failing() {
        return standIn <= 0 ? regions : List.of();
    }

    boolean holds(double[] u) {
        return regions.stream().anyMatch(region -> CrashRegions.holds(region, u, 1));
    }

    ResponseSurface overriding(ResponseSurface surface) {
        return regions.isEmpty() ? surface : new OverriddenSurface(surface, regions, standIn);
    }

    List<String> warnings() {
        return regions.isEmpty()
                ? List.of()
                : List.of(
                        "The fine model crashed on its design. Each region where it does was taken for a half-space.");
    }
}
