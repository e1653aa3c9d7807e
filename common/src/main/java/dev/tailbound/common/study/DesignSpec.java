package dev.tailbound.common.study;

import dev.tailbound.common.fault.Location;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.interval.Interval;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The {@code design} section: the cheapest values of some constants that meet a target reliability. The slots of its formulas
 * are those constants.
 *
 * @param constraints each must be at least 0
 * @param beta the target, of the system or with {@code perMode} of each mode
 */
public record DesignSpec(
        List<String> names,
        List<Interval> ranges,
        Formula cost,
        List<Formula> constraints,
        double beta,
        boolean perMode,
        Location where) {
    /** The constants at a point of the unit cube. */
    public double[] values(double[] shares) {
        return IntStream.range(0, shares.length)
                .mapToDouble(k -> (1 - shares[k]) * ranges.get(k).lower()
                        + shares[k] * ranges.get(k).upper())
                .toArray();
    }

    public Map<String, Double> named(double[] shares) {
        Map<String, Double> named = new LinkedHashMap<>();
        double[] values = values(shares);
        IntStream.range(0, values.length).forEach(k -> named.put(names.get(k), values[k]));
        return named;
    }

    /** The middle of the unit cube. */
    public double[] middle() {
        return names.stream().mapToDouble(name -> 0.5).toArray();
    }
}
