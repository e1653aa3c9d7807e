package dev.tailbound.common.probability;

import dev.tailbound.common.formula.Formula;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * A family with its parameters as a study gives them: its own or its moments, each a formula of earlier variables or of none.
 *
 * @param parameters by their keys in the study file
 * @param truncation the two ends of the range, or none
 */
public record Law(Family family, Map<String, Formula> parameters, List<Formula> truncation) {
    /** The variables that it depends on. */
    public BitSet parents() {
        BitSet parents = new BitSet();
        Stream.concat(parameters.values().stream(), truncation.stream())
                .forEach(formula -> parents.or(formula.slots()));
        return parents;
    }

    /**
     * The distribution, given the variables' values.
     *
     * @throws IllegalArgumentException worded for the user and starting with the key at fault, if there is none
     */
    public Distribution at(double... x) {
        ToDoubleFunction<String> given = key -> {
            double value = Objects.requireNonNull(parameters.get(key), key).value(x);
            if (!Double.isFinite(value)) {
                throw new IllegalArgumentException(key + " must be finite, not " + value);
            }
            return value;
        };
        double shift = family.shifts() && parameters.containsKey("location") ? given.applyAsDouble("location") : 0;
        Distribution whole = Shifted.of(
                parameters.containsKey("mean")
                        ? withMoments(given, shift)
                        : family.with(
                                family.parameters().stream().mapToDouble(given).toArray()),
                shift);
        return truncation.isEmpty()
                ? whole
                : truncated(whole, truncation.get(0).value(x), truncation.get(1).value(x));
    }

    public static Distribution truncated(Distribution whole, double lower, double upper) {
        if (whole instanceof Fixed && lower <= whole.mean() && whole.mean() <= upper) {
            return whole;
        }
        try {
            return Truncated.of(whole, lower, upper);
        } catch (IllegalArgumentException impossible) {
            throw new IllegalArgumentException("truncate is impossible: " + impossible.getMessage(), impossible);
        }
    }

    /** The moments are those of the variable itself, with its shift. */
    private Distribution withMoments(ToDoubleFunction<String> given, double shift) {
        double mean = given.applyAsDouble("mean");
        if (shift != 0 && !(mean > shift)) {
            throw new IllegalArgumentException("mean (" + mean + ") must be above location (" + shift + ")");
        }
        if (family == Family.EXPONENTIAL) {
            Parameters.positive("mean", mean - shift);
            return family.with(1 / (mean - shift));
        }
        String scatter = parameters.containsKey("cov") ? "cov" : "std";
        double size = given.applyAsDouble(scatter);
        if (size < 0) {
            throw new IllegalArgumentException(scatter + " must not be negative, but it is " + size);
        }
        if (scatter.equals("cov") && mean == 0 && size > 0) {
            throw new IllegalArgumentException("cov has no meaning with a mean of 0; give std");
        }
        double std = scatter.equals("cov") ? size * Math.abs(mean) : size;
        return family == Family.BETA
                ? Family.betaWithMoments(mean, std, given.applyAsDouble("lower"), given.applyAsDouble("upper"))
                : family.withMoments(mean - shift, std);
    }
}
