package dev.tailbound.worker.model;

import dev.tailbound.common.formula.Formula;
import dev.tailbound.common.formula.Separation;
import dev.tailbound.common.formula.Step;
import dev.tailbound.common.interval.Interval;
import dev.tailbound.common.model.Fidelity;
import dev.tailbound.common.model.Quantity;
import dev.tailbound.common.model.Solution;
import dev.tailbound.common.structure.Field;
import dev.tailbound.common.structure.StructureSpec;
import dev.tailbound.common.study.Components;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A structure in which the variables only scale all the loads together, by one coefficient. Its outputs and their bounds scale with
 * it, so one solve for each sign and fidelity serves every point. Thread-safe.
 */
final class ProportionalLoading {
    private static final int KEPT = 64;

    private record Key(double sign, Fidelity fidelity, boolean bounded) {}

    private final StructureSpec spec;
    private final Formula coefficient;
    private final Map<Key, Solution> units = new ConcurrentHashMap<>();

    private ProportionalLoading(StructureSpec spec, Formula coefficient) {
        this.spec = spec;
        this.coefficient = coefficient;
    }

    /** Empty unless the structure is of this kind. */
    static Optional<ProportionalLoading> of(StructureSpec spec, int variables) {
        if (!spec.onlyLoadsVary(variables)
                || !spec.fields().isEmpty()
                || !Components.formulas(spec.outputs()).allMatch(Formula::isConstant)) {
            return Optional.empty();
        }
        Map<List<Step>, Formula> coefficients = new HashMap<>();
        for (Formula load : spec.loadFormulas()) {
            Optional<List<Separation.Term>> terms = Separation.of(load, variables);
            if (terms.isEmpty()) {
                return Optional.empty();
            }
            terms.get().forEach(term -> coefficients.put(term.coefficient().steps(), term.coefficient()));
        }
        return coefficients.values().stream()
                .findFirst()
                .filter(only -> coefficients.size() == 1 && !only.isConstant())
                .map(only -> new ProportionalLoading(spec, only));
    }

    /** Empty if the loads vanish or have no value, or if the refinement is steered by a limit state, which does not scale. */
    Optional<Solution> solve(
            double[] variables, Fidelity fidelity, boolean bounded, Function<StructureSpec, Solution> solver) {
        double amount = coefficient.value(variables);
        if (!(Math.abs(amount) > 1e-100 && Math.abs(amount) < 1e100)
                || (fidelity instanceof Fidelity.Adaptive target && target.limitState() != null)) {
            return Optional.empty();
        }
        if (units.size() > KEPT) {
            units.clear();
        }
        Solution.Seconds[] spent = {new Solution.Seconds(0, 0, 0)};
        Solution unit = units.computeIfAbsent(new Key(Math.signum(amount), fidelity, bounded), key -> {
            Solution solved = unit(solver, variables.length, key.sign);
            spent[0] = solved.seconds();
            return solved;
        });
        List<Quantity> outputs = IntStream.range(0, unit.outputs().size())
                .mapToObj(k -> scaled(
                        unit.outputs().get(k),
                        spec.outputs().get(k).field() == Field.TSAI_HILL ? amount * amount : Math.abs(amount)))
                .toList();
        return Optional.of(new Solution(outputs, unit.elements(), unit.dofs(), spent[0], unit.caveats()));
    }

    private Solution unit(Function<StructureSpec, Solution> solver, int variables, double sign) {
        return solver.apply(spec.withLoads(load -> shape(load, variables, sign)));
    }

    private static Formula shape(Formula load, int variables, double sign) {
        return Separation.of(load, variables).orElseThrow().stream()
                .map(term -> term.shape().times(Formula.constant(sign, load.where())))
                .findFirst()
                .orElse(Formula.constant(0, load.where()));
    }

    private static Quantity scaled(Quantity unit, double factor) {
        Interval bounds = unit.bounds();
        return new Quantity(
                factor * unit.raw(),
                bounds == null ? null : new Interval(factor * bounds.lower(), factor * bounds.upper()),
                null,
                unit.caveats());
    }
}
