package dev.tailbound.common.formula;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Evaluates a formula on a block of points, one step at a time over the whole block. Each arithmetic loop is a method
 * of its own, so that the compiler vectorises it, and a buffer is reused as soon as its step is dead, so that the work
 * stays in cache. Not thread-safe.
 */
public final class BlockEvaluator {
    private final Step[] steps;
    private final int[] bufferOf;
    private final double[][] buffers;
    private final double[][] values;
    private int capacity = -1;

    BlockEvaluator(Formula formula) {
        steps = formula.steps().toArray(Step[]::new);
        bufferOf = new int[steps.length];
        values = new double[steps.length][];
        int[] lastUses = formula.lastUses();
        Deque<Integer> free = new ArrayDeque<>();
        int count = 0;
        for (int i = 0; i < steps.length; i++) {
            Operation operation = steps[i].operation();
            for (int k = 0; k < operation.arity(); k++) {
                int operand = steps[i].operand(k);
                if (lastUses[operand] == i && steps[operand].operation().arity() > 0) {
                    free.push(bufferOf[operand]);
                    lastUses[operand] = -1;
                }
            }
            if (operation != Operation.SLOT) {
                bufferOf[i] = operation == Operation.CONSTANT || free.isEmpty() ? count++ : free.pop();
            }
        }
        buffers = new double[count][];
    }

    /** Sets {@code out[i]} to the value at the point {@code slots[.][i]}, for each i below {@code n}. */
    public void evaluate(double[][] slots, double[] out, int n) {
        if (n > capacity) {
            allocate(n);
        }
        int last = steps.length - 1;
        for (int i = 0; i <= last; i++) {
            Step step = steps[i];
            if (step.operation() == Operation.SLOT) {
                values[i] = slots[step.slot()];
            } else if (step.operation() != Operation.CONSTANT) {
                apply(step, values[step.a()], values[step.b()], i == last ? out : values[i], n);
            }
        }
        if (last == 0) {
            System.arraycopy(values[0], 0, out, 0, n);
        }
    }

    private void allocate(int n) {
        capacity = n;
        Arrays.setAll(buffers, k -> new double[n]);
        for (int i = 0; i < steps.length; i++) {
            if (steps[i].operation() != Operation.SLOT) {
                values[i] = buffers[bufferOf[i]];
            }
            if (steps[i].operation() == Operation.CONSTANT) {
                Arrays.fill(values[i], steps[i].number());
            }
        }
    }

    private void apply(Step step, double[] a, double[] b, double[] out, int n) {
        switch (step.operation()) {
            case ADD -> add(a, b, out, n);
            case SUBTRACT -> subtract(a, b, out, n);
            case MULTIPLY -> multiply(a, b, out, n);
            case DIVIDE -> divide(a, b, out, n);
            case MIN -> min(a, b, out, n);
            case MAX -> max(a, b, out, n);
            case NEGATE -> negate(a, out, n);
            case ABS -> abs(a, out, n);
            case SQRT -> sqrt(a, out, n);
            case WHOLE_POWER -> wholePower(a, (int) step.number(), out, n);
            default -> pointByPoint(step.operation(), a, b, values[step.c()], out, n);
        }
    }

    private static void pointByPoint(Operation operation, double[] a, double[] b, double[] c, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = operation.apply(a[i], b[i], c[i], 0);
        }
    }

    private static void wholePower(double[] a, int exponent, double[] out, int n) {
        switch (exponent) {
            case 2 -> multiply(a, a, out, n);
            case 3 -> cube(a, out, n);
            case 4 -> {
                multiply(a, a, out, n);
                multiply(out, out, out, n);
            }
            default -> {
                for (int i = 0; i < n; i++) {
                    out[i] = Operation.wholePower(a[i], exponent);
                }
            }
        }
    }

    private static void add(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] + b[i];
        }
    }

    private static void subtract(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] - b[i];
        }
    }

    private static void multiply(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] * b[i];
        }
    }

    private static void divide(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] / b[i];
        }
    }

    private static void min(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.min(a[i], b[i]);
        }
    }

    private static void max(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.max(a[i], b[i]);
        }
    }

    private static void negate(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = -a[i];
        }
    }

    private static void abs(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.abs(a[i]);
        }
    }

    private static void sqrt(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.sqrt(a[i]);
        }
    }

    private static void cube(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] * (a[i] * a[i]);
        }
    }
}
