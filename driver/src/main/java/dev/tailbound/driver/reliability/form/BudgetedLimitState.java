package dev.tailbound.driver.reliability.form;

import dev.tailbound.common.fault.InvalidInputException;
import dev.tailbound.common.fault.NoValueException;
import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.formula.Jet;
import dev.tailbound.common.model.Evaluation;
import dev.tailbound.common.study.Study;
import dev.tailbound.driver.execution.solve.LimitState;
import dev.tailbound.driver.service.Solver;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A limit state as a search sees it. Where the model has no value, or {@code max_calls} allows no more, the answer is
 * absent rather than an error, and the {@link SharedSolves} remember that.
 */
final class BudgetedLimitState {
    private final Derivatives g;
    private final SharedSolves solves;

    /** The study's limit state, or a piece of it, on solves that answer requests for derivatives if {@code exact}. */
    BudgetedLimitState(Study study, Formula formula, SharedSolves solves, boolean exact) {
        LimitState piece = new LimitState(study, formula);
        Solver own = batch -> {
            List<Evaluation> whole = solves.evaluate(batch);
            return formula.equals(study.limitState())
                    ? whole
                    : IntStream.range(0, batch.size())
                            .mapToObj(i ->
                                    piece.evaluate(batch.get(i), whole.get(i).solution()))
                            .toList();
        };
        this.g = new Derivatives(study.inputs(), own, study.finest(), exact);
        this.solves = solves;
    }

    /** The value at the origin, where a fault is the study's own and is thrown. */
    double atOrigin(int dimension) {
        return g.values(List.of(new double[dimension]))[0];
    }

    /** NaN where there is none. */
    double value(double[] u) {
        return values(List.of(u))[0];
    }

    double[] values(List<double[]> points) {
        return attempt(() -> g.values(points))
                .orElseGet(() -> points.stream()
                        .mapToDouble(u -> points.size() > 1 && !isExhausted() ? value(u) : Double.NaN)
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
        return attempt(() -> g.jet(u, secondOrder));
    }

    boolean isExact() {
        return g.isExact();
    }

    long used() {
        return solves.used();
    }

    boolean isExhausted() {
        return solves.isExhausted();
    }

    private <T> Optional<T> attempt(Supplier<T> evaluation) {
        try {
            return Optional.of(evaluation.get());
        } catch (SharedSolves.Exhausted e) {
            return Optional.empty();
        } catch (NoValueException | InvalidInputException refusal) {
            solves.refused(refusal);
            return Optional.empty();
        }
    }
}
