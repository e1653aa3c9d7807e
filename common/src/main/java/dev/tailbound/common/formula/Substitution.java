package dev.tailbound.common.formula;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Builds formulas from the parts of others. The steps come in an order that depends on the result's meaning alone. */
final class Substitution {
    private final Tape tape = new Tape();

    private Substitution() {}

    /** The part of a formula that ends at one step. */
    static Formula part(Formula formula, int step) {
        Substitution copy = new Substitution();
        return copy.finish(copy.append(formula.steps(), step, slot -> null, new HashMap<>()), formula);
    }

    /** The formula with each slot replaced, except where {@code replacement} gives null. */
    static Formula of(Formula formula, IntFunction<@Nullable Formula> replacement) {
        Substitution copy = new Substitution();
        return copy.finish(
                copy.append(formula.steps(), formula.steps().size() - 1, replacement, new HashMap<>()), formula);
    }

    /** An operation on whole formulas, with the text and the place of the first. */
    static Formula apply(Operation operation, Formula... operands) {
        Substitution copy = new Substitution();
        int[] at = new int[3];
        for (int k = 0; k < operands.length; k++) {
            at[k] = copy.append(operands[k]);
        }
        return copy.finish(copy.tape.add(new Step(operation, at[0], at[1], at[2], 0)), operands[0]);
    }

    private Formula finish(int result, Formula source) {
        return new Formula(tape.finish(result), source.text(), source.where());
    }

    private int append(Formula whole) {
        return append(whole.steps(), whole.steps().size() - 1, slot -> null, new HashMap<>());
    }

    private int append(
            List<Step> steps, int position, IntFunction<@Nullable Formula> replacement, Map<Integer, Integer> done) {
        Integer known = done.get(position);
        if (known != null) {
            return known;
        }
        Step step = steps.get(position);
        Formula other = step.operation() == Operation.SLOT ? replacement.apply(step.slot()) : null;
        int[] at = new int[3];
        for (int k = 0; k < step.operation().arity(); k++) {
            at[k] = append(steps, step.operand(k), replacement, done);
        }
        int added = other != null
                ? append(other)
                : tape.add(new Step(step.operation(), at[0], at[1], at[2], step.number()));
        done.put(position, added);
        return added;
    }
}
