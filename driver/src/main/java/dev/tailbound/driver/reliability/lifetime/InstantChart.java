package dev.tailbound.driver.reliability.lifetime;

import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.probability.Distribution;
import dev.tailbound.common.probability.Fixed;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.probability.Normal;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.TimeSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The coordinates over which a model is learnt: the variables' normal scores, and then linear scales of {@code t} and of the
 * processes. Normal scores would put the ends of the span, and the zero between pulses, at infinity. Each scale runs from −4
 * to 4 over the values that the span is likely to see.
 *
 * @param coordinates as a distribution, so that a surrogate can take them for standard normal space
 * @param supports the values that each input after the variables can take
 */
record InstantChart(JointDistribution coordinates, int first, List<Interval> supports) {
    private static final double EDGE = 4;

    static InstantChart of(JointDistribution inputs, TimeSpec time) {
        List<Distribution> scales = new ArrayList<>(List.of(scale(new Interval(0, time.span()))));
        List<Interval> supports = new ArrayList<>(List.of(new Interval(0, time.span())));
        for (TimeSpec.RandomProcess process : time.processes()) {
            Distribution marginal = inputs.marginals().get(process.slot());
            double reach = Math.hypot(AnchorSearch.typicalExtreme(process.values(time.span())), 3);
            Interval likely = new Interval(marginal.fromStandard(-reach), marginal.fromStandard(reach));
            Interval support = marginal.support();
            if (process.correlation() == null) {
                // These ranges have zero at an end or in the middle, where the scale gives it exactly.
                likely = new Interval(
                        likely.lower() < 0 ? -likely.magnitude() : 0, likely.upper() > 0 ? likely.magnitude() : 0);
                support = support.hull(Interval.point(0));
            }
            scales.add(scale(likely));
            supports.add(support);
        }
        List<String> names = inputs.names().subList(time.slot(), inputs.names().size());
        return new InstantChart(inputs.leading(time.slot()).followedBy(names, scales), time.slot(), supports);
    }

    private static Distribution scale(Interval range) {
        return range.halfWidth() > 0 ? new Normal(range.middle(), range.halfWidth() / EDGE) : new Fixed(range.middle());
    }

    /**
     * Far points at which to look for failures that a surrogate has not seen. Each variable that the model reads goes to
     * {@code reach} either way, and each process to either end of its scale, at both ends of the span.
     */
    List<double[]> probes(ModelSpec model, double reach) {
        int[] slots = coordinates.randomVariables();
        int clock = Arrays.binarySearch(slots, first);
        List<double[]> probes = new ArrayList<>();
        for (int k = 0; k < slots.length; k++) {
            for (int side = -1; side <= 1 && model.reads(slots[k]); side += 2) {
                for (int end = k != clock && model.reads(first) ? -1 : 1; end <= 1; end += 2) {
                    double[] probe = new double[slots.length];
                    probe[clock] = end * EDGE;
                    probe[k] = side * (slots[k] < first ? reach : EDGE);
                    probes.add(clamped(probe));
                }
            }
        }
        return probes;
    }

    /** The nearest point at which {@code t} and the processes have possible values. */
    double[] clamped(double[] point) {
        double[] inside = point.clone();
        int[] slots = coordinates.randomVariables();
        for (int k = 0; k < slots.length; k++) {
            if (slots[k] >= first) {
                Distribution scale = coordinates.marginals().get(slots[k]);
                Interval support = supports.get(slots[k] - first);
                inside[k] = Math.max(
                        (support.lower() - scale.mean()) / scale.std(),
                        Math.min((support.upper() - scale.mean()) / scale.std(), point[k]));
            }
        }
        return inside;
    }
}
