package dev.tailbound.driver.reliability.simulation;

import dev.tailbound.common.formula.FailureModes;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.sampling.CrudeMonteCarlo;
import dev.tailbound.common.sampling.Population;
import dev.tailbound.common.surface.ResponseSurface;
import java.util.stream.IntStream;

/** A surface on the driver that also adds up, over one population, the weights of the solved points at which each mode fails. */
final class SolvedModeSums implements ResponseSurface {
    private final ResponseSurface counted;
    private final SolvedSurface solved;
    private final Population population;
    private final FailureModes modes;
    private final double[] sums;
    private final double[] squares;

    SolvedModeSums(ResponseSurface counted, SolvedSurface solved, Population population, FailureModes modes) {
        this.counted = counted;
        this.solved = solved;
        this.population = population;
        this.modes = modes;
        sums = new double[modes.all().size()];
        squares = new double[sums.length];
    }

    @Override
    public double cost() {
        return counted.cost();
    }

    @Override
    public Evaluator evaluator(double... levels) {
        Evaluator inner = counted.evaluator(levels);
        return points -> {
            inner.evaluate(points);
            double[] block = new double[sums.length];
            for (int i = 0; i < points.size; i++) {
                double weight = points.weight[i];
                solved.failingModes(points.point(i)).stream().forEach(k -> {
                    block[k] += weight;
                    squares[k] += population.independent() ? weight * weight : 0;
                });
            }
            for (int k = 0; k < sums.length; k++) {
                sums[k] += block[k];
                squares[k] += population.independent() ? 0 : block[k] * block[k];
            }
        };
    }

    /**
     * A population that was steered towards the system's failures says of a parallel system's modes only that each is at
     * least as likely, and of a mode that it never met only that it is no more likely.
     */
    Finding.Modes estimates(SampleEstimate system) {
        boolean plain = population instanceof CrudeMonteCarlo;
        long size = system.sums().size();
        double perSample = population.independent() ? 1 : population.blockSize();
        return new Finding.Modes(IntStream.range(0, sums.length)
                .mapToObj(k -> {
                    double pf = sums[k] / (double) size;
                    double variance = Math.max(0, squares[k] / (double) size / perSample - pf * pf);
                    Interval interval = population.confidence(
                            pf, Math.sqrt(variance / Math.max(1, (double) size / perSample - 1)), size);
                    String name = modes.all().get(k).name();
                    if (!plain && !solved.isSeries()) {
                        return ModeSampling.unknown(name, new Interval(interval.lower(), 1));
                    }
                    return pf > 0
                            ? ModeSampling.known(name, Math.min(1, pf), interval)
                            : ModeSampling.unknown(
                                    name, new Interval(0, (plain ? interval : system.interval()).upper()));
                })
                .toList());
    }
}
