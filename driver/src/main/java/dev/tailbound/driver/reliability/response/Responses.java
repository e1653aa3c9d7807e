package dev.tailbound.driver.reliability.response;

import dev.tailbound.common.formula.Branches;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.probability.JointDistribution;
import dev.tailbound.common.study.ModelSpec;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.reliability.active.Observation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What is kriged, and how the limit state follows from it.
 *
 * @param limitState its slots are the variables, then the responses
 * @param modes the study's modes over the same slots; empty if the responses do not give them
 * @param bounded whether the middle of an output's bounds is learnt, rather than its plain value
 */
record Responses(
        JointDistribution inputs, List<Response> all, Formula limitState, List<Formula> modes, boolean bounded) {
    /**
     * One kriged function.
     *
     * @param variables those that it depends on, by their position among the random ones
     */
    record Response(Function<Observation, Quantity> quantity, int[] variables) {}

    /** The limit state itself, over every variable. */
    static Responses whole(Study study, boolean bounded) {
        JointDistribution inputs = study.inputs();
        Response g = new Response(o -> o.evaluation().g(), variables(inputs, variable -> true));
        return new Responses(
                inputs, List.of(g), Branches.slot(inputs.names().size(), study.limitState()), List.of(), bounded);
    }

    /** The outputs that the limit state uses. Without a model, the arguments of its minima and maxima. */
    static Responses separate(Study study, boolean bounded) {
        JointDistribution inputs = study.inputs();
        int first = inputs.names().size();
        ModelSpec model = study.model();
        List<Formula> parts;
        List<Response> responses = new ArrayList<>();
        if (model == null) {
            parts = Branches.separate(study.limitState(), first).arguments();
            for (Formula part : parts) {
                responses.add(new Response(
                        o -> new Quantity(part.value(inputs.toPhysical(o.u())), null), variables(inputs, part::uses)));
            }
        } else {
            int[] slots = study.limitState().slots().stream()
                    .filter(slot -> slot >= first)
                    .toArray();
            int[] read = variables(inputs, model::reads);
            parts = Arrays.stream(slots)
                    .mapToObj(slot -> Branches.slot(slot, study.limitState()))
                    .toList();
            for (int slot : slots) {
                responses.add(
                        new Response(o -> o.evaluation().solution().outputs().get(slot - first), read));
            }
        }
        Formula outer = Branches.over(study.limitState(), parts, first);
        // Without a model, what is outside the minima stands for the costly part too, and must not come for free.
        if (parts.isEmpty()
                || (model == null
                        && outer.slots().previousSetBit(first - 1) >= 0
                        && study.modes().isEmpty())) {
            return whole(study, bounded);
        }
        return new Responses(
                inputs,
                responses,
                outer,
                study.modes().all().stream()
                        .map(mode -> Branches.over(mode.limitState(), parts, first))
                        .toList(),
                bounded);
    }

    /** A response that depends on no variable is learnt over the first, as a constant. */
    private static int[] variables(JointDistribution inputs, IntPredicate read) {
        int[] random = inputs.randomVariables();
        BitSet direct = new BitSet();
        Arrays.stream(random).filter(read).forEach(direct::set);
        // A conditional variable moves with the coordinates of its parents.
        BitSet moving = inputs.withAncestors(direct);
        int[] kept = IntStream.range(0, random.length)
                .filter(k -> moving.get(random[k]))
                .toArray();
        return kept.length == 0 ? new int[] {0} : kept;
    }

    /** The slot of the first response. */
    int first() {
        return inputs.names().size();
    }

    /** Whether the one response is the limit state. */
    boolean isWhole() {
        return limitState.steps().size() == 1 && limitState.uses(first());
    }

    double value(int response, Observation observation) {
        Quantity quantity = all.get(response).quantity.apply(observation);
        return bounded ? quantity.value() : quantity.raw();
    }

    double halfWidth(int response, Observation observation) {
        Interval bounds = all.get(response).quantity.apply(observation).bounds();
        return bounded && bounds != null ? bounds.halfWidth() : 0;
    }

    /** Whether a solve gives every response, as a finite number. A stand-in for a crashed solve has no outputs. */
    boolean areKnownAt(Observation observation) {
        return !observation.evaluation().crashed()
                && IntStream.range(0, all.size())
                        .allMatch(k -> Double.isFinite(value(k, observation) + halfWidth(k, observation)));
    }

    /** The variables and the responses at a solve. */
    double[] slots(Observation observation) {
        double[] slots = Arrays.copyOf(inputs.toPhysical(observation.u()), first() + all.size());
        for (int k = 0; k < all.size(); k++) {
            slots[first() + k] = value(k, observation);
        }
        return slots;
    }
}
