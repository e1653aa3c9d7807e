package dev.tailbound.common.study;

import dev.tailbound.common.probability.Autocorrelation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@code time} and {@code processes} sections. The study's inputs then describe one instant: the variables, then {@code t},
 * uniform over the span, and last each process with the distribution of one of its values.
 *
 * @param slot the position of {@code t} among the inputs
 */
public record TimeSpec(double span, int slot, List<RandomProcess> processes) {
    public static final String NAME = "t";

    /**
     * A stationary process, or one that is zero but at Poisson instants.
     *
     * @param correlation of the underlying normal process; null for pulses
     * @param rate pulses in a unit of time; 0 for a stationary process
     */
    public record RandomProcess(int slot, @Nullable Autocorrelation correlation, double rate) {
        /** About how many independent values it takes in a time. */
        public double values(double duration) {
            return correlation == null ? rate * duration : duration / correlation.length(0);
        }
    }

    /** The same processes over a shorter span. */
    public TimeSpec until(double end) {
        return new TimeSpec(end, slot, processes);
    }
}
