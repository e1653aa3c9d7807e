package dev.tailbound.common.formula;

import dev.tailbound.common.fault.Location;
import dev.tailbound.common.interval.Interval;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A compiled formula of numbered slots: first the study's variables, then the coordinates or the model's outputs.
 * Constants and named formulas are inlined, and common parts are computed once. Every way of evaluating it at a point
 * gives the same bits. {@link Scope} makes one.
 *
 * @param steps each uses only earlier ones, and the last is the result
 * @param text as the user wrote it, for messages
 */
public record Formula(List<Step> steps, String text, Location where) {
    public Formula {
        steps = List.copyOf(steps);
    }

    public static Formula constant(double value, Location where) {
        return new Formula(List.of(Step.constant(value)), Double.toString(value), where);
    }

    /** The value at one point. Slots that the formula does not use may be left off the end. */
    public double value(double... slots) {
        double[] values = new double[steps.size()];
        for (int i = 0; i < values.length; i++) {
            Step step = steps.get(i);
            values[i] = step.operation() == Operation.SLOT
                    ? slots[step.slot()]
                    : step.operation().apply(values[step.a()], values[step.b()], values[step.c()], step.number());
        }
        return values[values.length - 1];
    }

    /** A workspace for evaluating many points at once, to be kept by one thread. */
    public BlockEvaluator blockEvaluator() {
        return new BlockEvaluator(this);
    }

    /** An interval that holds every value, other than NaN, that the formula takes with each slot in its interval. */
    public Interval enclose(Interval[] slots) {
        return IntervalArithmetic.evaluate(steps, slots);
    }

    /** The value and derivatives by the chain rule, from those of the slots. At a kink they are one side's. */
    public Jet jet(Jet[] slots) {
        return JetArithmetic.evaluate(this, slots);
    }

    /** The value, gradient and Hessian with respect to the first {@code count} slots. */
    public Jet jet(double[] slots, int count) {
        return jet(Jet.variables(slots, count, true));
    }

    /** The formula that only reads one slot. */
    public static Formula slot(int index, Location where) {
        return new Formula(List.of(new Step(Operation.SLOT, 0, 0, 0, index)), "$" + index, where);
    }

    /** This formula with another in place of each slot, except where {@code replacement} gives null. */
    public Formula substitute(IntFunction<@Nullable Formula> replacement) {
        return Substitution.of(this, replacement);
    }

    public Formula plus(Formula other) {
        return Substitution.apply(Operation.ADD, this, other);
    }

    public Formula times(Formula other) {
        return Substitution.apply(Operation.MULTIPLY, this, other);
    }

    /** The slots that the formula reads. */
    public BitSet slots() {
        BitSet used = new BitSet();
        steps.stream().filter(step -> step.operation() == Operation.SLOT).forEach(step -> used.set(step.slot()));
        return used;
    }

    public boolean uses(int slot) {
        return slots().get(slot);
    }

    public boolean isConstant() {
        return slots().isEmpty();
    }

    /** An upper bound on the total degree as a polynomial in {@code slots}; empty if it is not written as one. */
    public OptionalInt degree(int... slots) {
        BitSet chosen = new BitSet();
        for (int slot : slots) {
            chosen.set(slot);
        }
        double none = Double.POSITIVE_INFINITY;
        double[] degrees = new double[steps.size()];
        for (int i = 0; i < degrees.length; i++) {
            Step step = steps.get(i);
            double a = degrees[step.a()];
            double b = step.operation().arity() > 1 ? degrees[step.b()] : 0;
            degrees[i] = switch (step.operation()) {
                case CONSTANT -> 0;
                case SLOT -> chosen.get(step.slot()) ? 1 : 0;
                case NEGATE, ADD, SUBTRACT -> Math.max(a, b);
                case MULTIPLY -> a + b;
                case DIVIDE -> b == 0 ? a : none;
                case WHOLE_POWER -> a == 0 || step.number() == 0 ? 0 : step.number() > 0 ? a * step.number() : none;
                case SELECT -> a == 0 ? Math.max(b, degrees[step.c()]) : none;
                default -> a + b == 0 ? 0 : none;
            };
        }
        double degree = degrees[degrees.length - 1];
        return degree < Integer.MAX_VALUE ? OptionalInt.of((int) degree) : OptionalInt.empty();
    }

    /** The rough cost of one point of a block, in nanoseconds. */
    public double cost() {
        return steps.stream()
                .mapToDouble(step -> switch (step.operation()) {
                    case CONSTANT, SLOT -> 0;
                    case NEGATE, ADD, SUBTRACT, MULTIPLY, MIN, MAX, ABS, WHOLE_POWER -> 0.25;
                    case DIVIDE, SQRT, SIGN, LESS, LESS_OR_EQUAL, SELECT -> 1;
                    default -> 20;
                })
                .sum();
    }

    /** For each step, the position of the last step that reads it. */
    int[] lastUses() {
        int[] last = new int[steps.size()];
        for (int i = 0; i < last.length; i++) {
            Step step = steps.get(i);
            for (int k = 0; k < step.operation().arity(); k++) {
                last[step.operand(k)] = i;
            }
        }
        return last;
    }
}
