package dev.tailbound.driver.reliability.active;

import dev.tailbound.common.formula.FailureModes;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.result.Finding;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.reliability.simulation.ProbabilityEstimate;
import dev.tailbound.driver.reliability.simulation.SampleEstimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The probability of each mode of a system, from its own surrogate and its own importance sample. */
record ModeEstimates(Study study, List<FittedSurrogate> surrogates, List<SampleEstimate> samples) {
    private static final double COV = 0.025;

    /** A mode with this share of the system's Pf must be learnt well enough to stand alone. */
    private static final double NOTABLE = 0.04;

    /** Such a mode may expect to misclassify this share of its own probability. */
    private static final double LIMIT = 0.08;

    /** A mode below this share of the system's Pf gets only an upper bound. */
    private static final double SLIGHT = 1e-3;

    static ModeEstimates of(Study study, List<FittedSurrogate> surrogates, SurrogateSampler sampler) {
        return new ModeEstimates(
                study,
                surrogates,
                IntStream.range(0, surrogates.size())
                        .mapToObj(m -> sampler.mode(surrogates.get(m).domains(), m, COV))
                        .toList());
    }

    /** The notable mode that is least well known, if any needs more solves. */
    OptionalInt unsettled(double system) {
        return IntStream.range(0, samples.size())
                .filter(m -> {
                    ProbabilityEstimate p = samples.get(m).central();
                    return p.surrogate().upper() >= NOTABLE * system
                            && p.misclassified() > LIMIT * Math.max(p.pf(), NOTABLE * system);
                })
                .findFirst();
    }

    /** {@code unseen} is the probability of a flat region beyond the reach of the search. */
    List<Finding> findings(double system, double unseen) {
        List<Finding.ModeEstimate> modes = new ArrayList<>();
        for (int m = 0; m < samples.size(); m++) {
            ProbabilityEstimate p = samples.get(m).central();
            Interval interval = samples.get(m).interval();
            boolean known = p.pf() > 0
                    && p.pf() >= SLIGHT * system
                    && (p.misclassified() < p.pf() || p.pf() >= NOTABLE * system);
            double upper = Math.max(
                    unseen, p.pf() > 0 ? interval.upper() : p.surrogate().upper());
            modes.add(new Finding.ModeEstimate(
                    study.modes().all().get(m).name(),
                    known ? p.pf() : null,
                    known ? interval : new Interval(0, upper),
                    null,
                    null,
                    null));
        }
        return modes.isEmpty() ? List.of() : List.of(new Finding.Modes(modes));
    }

    /** Why the system's interval cannot be believed, if a mode in series is clearly likelier than all of it; else null. */
    @Nullable
    String contradiction(Interval system, List<Observation> observations, double slack) {
        List<double[]> slots = observations.stream()
                .filter(o -> !o.evaluation().crashed())
                .map(o -> DoubleStream.concat(
                                Arrays.stream(study.inputs().toPhysical(o.u())),
                                o.evaluation().solution().outputs().stream().mapToDouble(Quantity::raw))
                        .toArray())
                .toList();
        if (samples.isEmpty()
                || study.modes().arrangement(study.limitState(), slots) != FailureModes.Arrangement.SERIES) {
            return null;
        }
        return IntStream.range(0, samples.size())
                .filter(m -> samples.get(m).interval().lower() > slack * system.upper())
                .mapToObj(m -> String.format(
                        Locale.ROOT,
                        "the mode '%s' alone has a Pf of %.3e, which is more than the surrogate of the whole limit"
                                + " state found",
                        study.modes().all().get(m).name(),
                        samples.get(m).central().pf()))
                .findFirst()
                .orElse(null);
    }
}
