package dev.tailbound.driver;

import dev.tailbound.common.formula.FailureModes;
import dev.tailbound.common.result.Estimate;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.study.Study;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Studies of a formula in standard normal variables. */
public final class Formulas {
    private Formulas() {}

    /** The variables are u1, u2 and so on. */
    public static Study study(int dimension, String limitState, String method, String... settings) {
        String variables = IntStream.rangeClosed(1, dimension)
                .mapToObj(k -> "  u" + k + ": {distribution: normal, mean: 0, std: 1}\n")
                .collect(Collectors.joining());
        return Studies.read(
                "name: formula\nvariables:\n" + variables + "limit_state: " + limitState + "\nmethod: {" + method
                        + "}\n",
                settings);
    }

    /** The study as it would be if its limit state were one output of a solver. */
    public static Study withoutModes(Study study) {
        return new Study(
                study.name(),
                study.inputs(),
                study.model(),
                study.limitState(),
                FailureModes.NONE,
                study.method(),
                study.seed(),
                study.fits());
    }

    public static Estimate estimate(int dimension, String limitState, String method, String... settings) {
        return Traced.run(study(dimension, limitState, method, settings)).estimate();
    }

    /** Φ(-β), by Commons Statistics. */
    public static double tail(double beta) {
        return NormalDistribution.of(0, 1).survivalProbability(beta);
    }

    public static <F extends Finding> F finding(Estimate estimate, Class<F> type) {
        return estimate.findings().stream()
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst()
                .orElseThrow();
    }
}
