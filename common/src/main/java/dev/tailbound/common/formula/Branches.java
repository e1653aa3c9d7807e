package dev.tailbound.common.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/**
 * The smooth pieces of a formula that has a {@code min} or a {@code max}. A piece is the formula with that function
 * replaced by one of its arguments, so at every point the formula equals one of its pieces.
 */
public final class Branches {
    private Branches() {}

    /** The two pieces of the last {@code min} or {@code max} to be evaluated; none if the formula has neither. */
    public static List<Formula> of(Formula formula) {
        List<Step> steps = formula.steps();
        for (int i = steps.size() - 1; i >= 0; i--) {
            if (isExtreme(steps.get(i))) {
                return List.of(
                        choose(formula, i, steps.get(i).a()),
                        choose(formula, i, steps.get(i).b()));
            }
        }
        return List.of();
    }

    /**
     * A formula as an outer one of its smooth arguments.
     *
     * @param outer reads argument k from the slot {@code first + k}
     */
    public record Separated(Formula outer, List<Formula> arguments) {}

    /** Separates the arguments of every {@code min} and {@code max} that have neither inside, and are not constant. */
    public static Separated separate(Formula formula, int first) {
        List<Step> steps = formula.steps();
        boolean[] kinked = new boolean[steps.size()];
        List<Step> outer = new ArrayList<>(steps);
        List<Formula> arguments = new ArrayList<>();
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            kinked[i] = isExtreme(step);
            for (int k = 0; k < step.operation().arity(); k++) {
                int operand = step.operand(k);
                kinked[i] |= kinked[operand];
                boolean open = outer.get(operand).equals(steps.get(operand))
                        && steps.get(operand).operation() != Operation.CONSTANT;
                if (isExtreme(step) && !kinked[operand] && open) {
                    outer.set(operand, new Step(Operation.SLOT, 0, 0, 0, first + arguments.size()));
                    arguments.add(needed(steps, operand, formula));
                }
            }
        }
        return new Separated(needed(outer, outer.size() - 1, formula), List.copyOf(arguments));
    }

    /** A formula with each of the given parts, wherever it occurs, read from the slot {@code first + k} instead. */
    public static Formula over(Formula formula, List<Formula> parts, int first) {
        Tape tape = new Tape();
        int[] positions = parts.stream()
                .mapToInt(part -> copy(part.steps(), tape, tape::slot))
                .toArray();
        int result = copy(formula.steps(), tape, tape::slot);
        List<Step> steps = tape.steps();
        for (int k = 0; k < positions.length; k++) {
            steps.set(positions[k], new Step(Operation.SLOT, 0, 0, 0, first + k));
        }
        return needed(steps, result, formula);
    }

    /** The formula that reads one slot. */
    public static Formula slot(int slot, Formula like) {
        return needed(List.of(new Step(Operation.SLOT, 0, 0, 0, slot)), 0, like);
    }

    /** The formula {@code a operation b}. */
    public static Formula join(Operation operation, Formula a, Formula b) {
        Tape tape = new Tape();
        int left = copy(a.steps(), tape, tape::slot);
        return new Formula(
                tape.finish(tape.apply(operation, left, copy(b.steps(), tape, tape::slot))), a.text(), a.where());
    }

    /** The formula with each slot replaced by another formula. */
    public static Formula substitute(Formula formula, IntFunction<Formula> slots) {
        Tape tape = new Tape();
        int result = copy(formula.steps(), tape, slot -> copy(slots.apply(slot).steps(), tape, tape::slot));
        return new Formula(tape.finish(result), formula.text(), formula.where());
    }

    /** The formula in which the step at {@code position} takes the value of an earlier one. */
    static Formula choose(Formula formula, int position, int earlier) {
        List<Step> steps = new ArrayList<>(formula.steps());
        steps.set(position, steps.get(earlier));
        return needed(steps, steps.size() - 1, formula);
    }

    private static boolean isExtreme(Step step) {
        return step.operation() == Operation.MIN || step.operation() == Operation.MAX;
    }

    private static Formula needed(List<Step> steps, int result, Formula like) {
        Tape tape = new Tape();
        return new Formula(
                tape.finish(copy(steps.subList(0, result + 1), tape, tape::slot)), like.text(), like.where());
    }

    /** Appends steps to a tape, and returns the position of the last. */
    private static int copy(List<Step> steps, Tape tape, IntUnaryOperator slots) {
        int[] moved = new int[steps.size()];
        for (int i = 0; i < moved.length; i++) {
            Step step = steps.get(i);
            int arity = step.operation().arity();
            moved[i] = step.operation() == Operation.SLOT
                    ? slots.applyAsInt(step.slot())
                    : tape.add(new Step(
                            step.operation(),
                            arity > 0 ? moved[step.a()] : 0,
                            arity > 1 ? moved[step.b()] : 0,
                            arity > 2 ? moved[step.c()] : 0,
                            step.number()));
        }
        return moved[moved.length - 1];
    }
}
