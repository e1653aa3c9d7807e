package dev.tailbound.driver.reliability.form;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.NoValueException;
import dev.tailbound.common.formula.Jet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The limit state as a search sees it. Where the model has no value, or {@code max_calls} allows no more, the answer is
 * absent rather than an error, and that is remembered for the warnings.
 */
final class BudgetedLimitState {
    private final Derivatives g;
    private long left;
    private boolean exhausted;
    private @Nullable String firstRefusal;

    BudgetedLimitState(Derivatives g, long limit) {
        this.g = g;
        this.left = limit;
    }

    /** The value at the origin, where a fault is the study's own and is thrown. */
    double atOrigin(int dimension) {
        left--;
        return g.values(List.of(new double[dimension]))[0];
    }

    /** NaN where there is none. */
    double value(double[] u) {
        return values(List.of(u))[0];
    }

    double[] values(List<double[]> points) {
        return attempt(points.size(), () -> g.values(points))
                .orElseGet(() -> points.stream()
                        .mapToDouble(u -> points.size() > 1 && !exhausted ? value(u) : Double.NaN)
                        .toArray());
    }

    /** The point with its gradient, if that is finite and not zero. */
    Optional<DesignPoint> point(double[] u) {
        return jet(u, false)
                .map(jet -> new DesignPoint(u, jet, null))
                .filter(point -> point.slope() > 0
                        && Double.isFinite(point.slope() + point.jet().value()));
    }

    Optional<Jet> jet(double[] u, boolean secondOrder) {
        return attempt(g.calls(u.length, secondOrder), () -> g.jet(u, secondOrder));
    }

    boolean isExact() {
        return g.isExact();
    }

    boolean isExhausted() {
        return exhausted;
    }

    long left() {
        return left;
    }

    /** Why the model first gave no value, if it ever did. */
    Optional<String> firstRefusal() {
        return Optional.ofNullable(firstRefusal);
    }

    private <T> Optional<T> attempt(long calls, Supplier<T> evaluation) {
        if (calls > left) {
            exhausted = true;
            return Optional.empty();
        }
        left -= calls;
        try {
            return Optional.of(evaluation.get());
        } catch (NoValueException | InvalidInputException refusal) {
            firstRefusal = firstRefusal == null ? refusal.getMessage() : firstRefusal;
            return Optional.empty();
        }
    }
}
