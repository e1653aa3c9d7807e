package dev.tailbound.common.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A tape under construction. It folds constants and gives a repeated step its first position. */
final class Tape {
    private static final int LARGEST_WHOLE_POWER = 64;

    private final List<Step> steps = new ArrayList<>();
    private final Map<Step, Integer> positions = new HashMap<>();

    int constant(double value) {
        return add(Step.constant(value));
    }

    int slot(int index) {
        return add(new Step(Operation.SLOT, 0, 0, 0, index));
    }

    int apply(Operation operation, int a) {
        return add(new Step(operation, a, 0, 0, 0));
    }

    int apply(Operation operation, int a, int b) {
        return add(new Step(operation, a, b, 0, 0));
    }

    int power(int base, int exponent) {
        double n = steps.get(exponent).number();
        if (isConstant(exponent) && n == Math.rint(n) && Math.abs(n) <= LARGEST_WHOLE_POWER) {
            return n == 1 ? base : add(new Step(Operation.WHOLE_POWER, base, 0, 0, n));
        }
        return isConstant(exponent) && n == 0.5 ? apply(Operation.SQRT, base) : apply(Operation.POWER, base, exponent);
    }

    int select(int condition, int whenTrue, int whenFalse) {
        double truth = steps.get(condition).number();
        if (isConstant(condition) && !Double.isNaN(truth)) {
            return truth == 1 ? whenTrue : whenFalse;
        }
        return add(new Step(Operation.SELECT, condition, whenTrue, whenFalse, 0));
    }

    /** The steps that {@code result} needs, renumbered, with {@code result} last. */
    List<Step> finish(int result) {
        boolean[] needed = new boolean[result + 1];
        needed[result] = true;
        for (int i = result; i >= 0; i--) {
            Step step = steps.get(i);
            for (int k = 0; needed[i] && k < step.operation().arity(); k++) {
                needed[step.operand(k)] = true;
            }
        }
        int[] moved = new int[result + 1];
        List<Step> kept = new ArrayList<>();
        for (int i = 0; i <= result; i++) {
            if (needed[i]) {
                Step step = steps.get(i);
                moved[i] = kept.size();
                kept.add(new Step(step.operation(), moved[step.a()], moved[step.b()], moved[step.c()], step.number()));
            }
        }
        return kept;
    }

    /** A copy of every step so far. */
    List<Step> steps() {
        return new ArrayList<>(steps);
    }

    boolean isConstant(int position) {
        return steps.get(position).operation() == Operation.CONSTANT;
    }

    int add(Step step) {
        int arity = step.operation().arity();
        boolean folds = arity > 0;
        double[] operands = new double[3];
        for (int k = 0; k < arity; k++) {
            folds &= isConstant(step.operand(k));
            operands[k] = steps.get(step.operand(k)).number();
        }
        if (folds) {
            return constant(step.operation().apply(operands[0], operands[1], operands[2], step.number()));
        }
        return positions.computeIfAbsent(step, fresh -> {
            steps.add(fresh);
            return steps.size() - 1;
        });
    }
}
