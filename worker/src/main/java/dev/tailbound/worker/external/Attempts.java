package dev.tailbound.worker.external;

import dev.tailbound.common.fault.CrashException;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.study.CrashPolicy;
import java.util.List;
import java.util.function.Supplier;

/** What the models that run the user's code share: retries, timing, and the checks on what comes back. */
final class Attempts {
    private Attempts() {}

    /** The first attempt that does not crash. */
    static Solution solve(CrashPolicy policy, Supplier<List<Quantity>> attempt) {
        long start = System.nanoTime();
        for (int tried = 1; ; tried++) {
            try {
                List<Quantity> outputs = attempt.get();
                return new Solution(
                        outputs, 0, 0, new Solution.Seconds(0, (System.nanoTime() - start) / 1e9, 0), List.of());
            } catch (CrashException crash) {
                if (tried > policy.retries()) {
                    throw tried == 1
                            ? crash
                            : new CrashException(
                                    crash.getMessage() + " (the last of " + tried + " attempts)", crash.evidence());
                }
            }
        }
    }

    /** An output from its value, followed by its two bounds if it has any. */
    static Quantity quantity(String name, double... numbers) {
        for (double number : numbers) {
            if (!Double.isFinite(number)) {
                throw new CrashException("the output '" + name + "'" + (numbers.length > 1 ? " or a bound of it" : "")
                        + " is " + (Double.isNaN(number) ? "not a number (NaN)" : "infinite"));
            }
        }
        if (numbers.length > 1 && numbers[1] > numbers[2]) {
            throw new CrashException(
                    "the lower bound of '" + name + "', " + numbers[1] + ", is above its upper bound, " + numbers[2]);
        }
        return new Quantity(numbers[0], numbers.length > 1 ? new Interval(numbers[1], numbers[2]) : null);
    }

    /** NaN if there is no mesh. */
    static double meshSize(Fidelity fidelity) {
        return fidelity instanceof Fidelity.Uniform uniform ? uniform.size() : Double.NaN;
    }
}
